<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.leadwise</groupId>
    <artifactId>leadwise</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>leadwise-inference</artifactId>
  <description>The pipeline, and the Java API.</description>

  <dependencies>
    <dependency>
      <groupId>dev.leadwise</groupId>
      <artifactId>leadwise-recordings</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.leadwise</groupId>
      <artifactId>leadwise-models</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.leadwise</groupId>
      <artifactId>leadwise-datasets</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!leadwise.launcher</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.12.0</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
                <configuration>
                  <excludePackageNames>dev.leadwise.inference.internal.*</excludePackageNames>
                  <detectOfflineLinks>false</detectOfflineLinks>
                  <failOnWarnings>true</failOnWarnings>
                  <quiet>true</quiet>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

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

  <artifactId>leadwise-placement</artifactId>
  <description>Where to put electrodes: lead surveys and device calibration.</description>

  <dependencies>
    <dependency>
      <groupId>dev.leadwise</groupId>
      <artifactId>leadwise-reports</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.sciss</groupId>
      <artifactId>jwave</artifactId>
      <version>1.0.3</version>
    </dependency>
  </dependencies>
</project>

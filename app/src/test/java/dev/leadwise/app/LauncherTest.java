package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.reports.results.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The functions that both Unix launchers share. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;

  private static String shell(String script) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(
                "sh",
                "-euc",
                "options=app/src/main/launcher/jvm.options; . app/src/main/launcher/launch.sh; "
                    + script)
            .redirectErrorStream(true);
    builder.environment().keySet().retainAll(Set.of("PATH"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("CLASSES", System.getProperty("java.class.path"));
    Process process = builder.start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said.strip();
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "JAVA_OPTS"})
  void theUserMayChooseTheCollector(String variable) throws Exception {
    assertThat(shell("export " + variable + "=-XX:+UseG1GC; launch \"$CLASSES\" '' --version"))
        .contains(Version.NUMBER);
  }

  @Test
  void aCommitIsDirtyOnceAFileDiffers() throws Exception {
    String inFolder = "cd '" + folder + "'; ";
    assertThat(shell(inFolder + "commit_of .")).isEmpty();
    String head =
        shell(
            inFolder
                + "git init -q; git -c user.name=a -c user.email=a@example.org commit -q --allow-empty -m a; git rev-parse HEAD");
    assertThat(shell(inFolder + "commit_of .")).isEqualTo(head.substring(0, 12));
    assertThat(shell(inFolder + "touch New.java; commit_of ."))
        .isEqualTo(head.substring(0, 12) + "-dirty");
  }

  @Test
  void sparksSettingsGoBeforeTheJar() throws Exception {
    assertThat(
            shell(
                "spark_submit() { printf '%s|' \"$@\"; }; submit_job job.jar 'my study' --conf spark.driver.memory=4g --out '' --master yarn '--conf=spark.a=b c' --conf other=1 --conf"))
        .isEqualTo(
            "--conf|spark.app.name=leadwise|--conf|spark.driver.memory=4g|--conf|spark.a=b c|job.jar|my study|--out||--master|yarn|--conf|other=1|--conf|");
  }

  @ParameterizedTest
  @CsvSource({
    "--conf spark.driver.memory=1g --conf spark.driver.memory=4gb, -Xmx4g",
    "--conf spark.driver.memory=900 --conf spark.driver.extraJavaOptions=-Da=b, -Xmx900m  -Da=b",
    "--conf spark.driver.memoryOverhead=1g, ''"
  })
  void aCloneGivesTheDriverItsMemory(String arguments, String options) throws Exception {
    assertThat(shell("driver_options " + arguments)).isEqualTo(options);
  }

  /** Nothing is started: only the address that Spark would get is printed. */
  @ParameterizedTest
  @CsvSource({
    "true, in, 127.0.0.1",
    "true, in --master=local[2], 127.0.0.1",
    "SPARK_LOCAL_IP=127.0.0.7, in, 127.0.0.7",
    "true, in --master yarn, unset",
    "true, in --conf spark.master=yarn, unset",
    "true, in --master local --conf=spark.master=yarn, 127.0.0.1",
    "JAVA_OPTS=-Dspark.master=yarn, in, unset",
    "spark_defaults=DEFAULTS, in, unset",
    "spark_defaults=DEFAULTS, in --conf spark.master=local, 127.0.0.1"
  })
  void sparkIsKeptLocalOnlyWhereItsMasterIs(String setting, String arguments, String address)
      throws Exception {
    Path defaults =
        Files.writeString(
            folder.resolve("spark-defaults.conf"), "# spark.master local\nspark.master   yarn\n");
    assertThat(
            shell(
                setting.replace("DEFAULTS", defaults.toString())
                    + "; keep_spark_local "
                    + arguments
                    + "; echo ${SPARK_LOCAL_IP:-unset}"))
        .isEqualTo(address);
  }
}

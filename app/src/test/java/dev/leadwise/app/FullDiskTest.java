package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real refused writes: to /dev/full, and past a limit on the size of files. */
@EnabledOnOs(OS.LINUX)
class FullDiskTest {
  @TempDir static Path folder;
  private static Path recording;

  @BeforeAll
  static void simulate() {
    recording = Run.simulated(folder.resolve("in"), 2);
  }

  /** Runs leadwise as "$@" of a shell script. */
  private static Run inShell(String script, Object... arguments) throws Exception {
    ProcessBuilder builder =
        Forked.java("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", Main.class.getName());
    List<String> command = new ArrayList<>(List.of("sh", "-c", script, "sh"));
    command.addAll(builder.command());
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.command(command).start();
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), "", err);
  }

  @Test
  void outputThatIsLostIsAFailure() throws Exception {
    Run run = inShell("exec \"$@\" >/dev/full", "inspect", recording, "--json");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .containsOnlyOnce("Cannot write standard output to /dev/full: No space left on device.");
  }

  @Test
  void aReaderThatLeavesEarlyIsNoFailure() throws Exception {
    assertThat(inShell("{ \"$@\"; echo status $? >&2; } | true", "--version").err())
        .endsWith("status 0\n")
        .doesNotContain("Cannot write");
  }

  @ParameterizedTest
  @CsvSource({"analyze, results", "features, features.csv"})
  void aRefusedWriteNamesItsPathAndLeavesNoPart(String command, String name) throws Exception {
    Path parent = Files.createDirectory(folder.resolve(command));
    Path out = parent.resolve(name);
    Run run = inShell("ulimit -f 4; exec \"$@\"", command, recording, "--out", out);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("Cannot write " + out + ": File too large.")
        .doesNotContain("Exception");
    try (Stream<Path> left = Files.walk(parent)) {
      assertThat(left.filter(Files::isRegularFile))
          .isSubsetOf(List.of(out.resolve("failures.csv")));
    }
  }

  @Test
  void aWriterThatNamesNoFileIsNamedByItsFolder() throws IOException {
    Path out = Files.createDirectory(folder.resolve("simulated"));
    Files.createSymbolicLink(out.resolve(recording.getFileName()), Path.of("/dev/full"));
    Run run = Run.of("simulate", "--out", out, "--count", 1, "--minutes", 1);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).startsWith("Cannot write " + out);
  }
}

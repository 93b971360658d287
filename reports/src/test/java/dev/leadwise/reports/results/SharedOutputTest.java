package dev.leadwise.reports.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Several runs on one output folder. */
@Timeout(120)
class SharedOutputTest {
  private static final int FAILURES = 60;

  @TempDir Path out;

  /** The other run: it opens a draft, waits for a line, and then lists failures. */
  static final class OtherRun {
    private OtherRun() {}

    public static void main(String[] args) throws IOException {
      OutputFolder folder = new OutputFolder(Path.of(args[0]));
      try (StagingFolder staging = folder.staging()) {
        System.out.println(staging.folder());
        if (System.in.read() >= 0) {
          fail(folder, "other");
        }
      }
    }
  }

  private static void fail(OutputFolder folder, String name) throws IOException {
    for (int n = 0; n < FAILURES; n++) {
      folder.failed(Path.of(name + n), "It is broken.");
      folder.failed(Path.of(name), "It is not there yet.");
      folder.succeeded(Path.of(name));
    }
  }

  private Process otherRun() throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            OtherRun.class.getName(),
            out.toString())
        .start();
  }

  /** Waits for the run's draft, and gives the folder that holds it. */
  private static Path stagingOf(Process run) throws IOException {
    return requireNonNull(Path.of(run.inputReader(UTF_8).readLine()).getParent());
  }

  @Test
  void theFailuresOfTwoProcessesAreAllListed() throws Exception {
    OutputFolder folder = new OutputFolder(out);
    Process other = otherRun();
    try {
      assertThat(stagingOf(other)).exists();
      other.getOutputStream().write('\n');
      other.getOutputStream().flush();
      fail(folder, "own");
      assertThat(other.waitFor()).isZero();
    } finally {
      other.destroyForcibly();
    }
    assertThat(OutputFolder.failuresIn(out)).hasSize(2 * FAILURES);
    assertThat(out.toFile().list()).containsExactly(Failures.FILE);
  }

  /** The draft is renamed, so that its process id is as wrong as one from another container. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aDraftStaysAsLongAsItsRunLivesWhateverItsProcessId() throws Exception {
    Process other = otherRun();
    Path unknownId = out.resolve(".leadwise-999999999999-" + UUID.randomUUID());
    try {
      Files.move(stagingOf(other), unknownId);
      assertThat(new OutputFolder(out).path().resolve(unknownId).resolve("new")).exists();
    } finally {
      other.destroyForcibly().waitFor();
    }
    Files.move(
        unknownId,
        out.resolve(".leadwise-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID()));
    assertThat(new OutputFolder(out).path()).isEmptyDirectory();
  }

  @Test
  void aDraftOfThisProcessStays() throws IOException {
    try (StagingFolder staging = new OutputFolder(out).staging()) {
      assertThat(new OutputFolder(out).path()).isNotEmptyDirectory();
      assertThat(staging.folder()).exists();
    }
  }
}

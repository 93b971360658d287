package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.reports.results.Summary;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {
  @TempDir Path root;

  /** Held whole, this input would take over 200 MB. */
  @Test
  void aLongRecordingStreamsThroughASmallHeapWithoutDjl() throws Exception {
    byte[] piece = Files.readAllBytes(Run.simulated(root, 10));
    Path input = root.resolve("long.edf");
    int header = 9 * 256;
    try (OutputStream out = Files.newOutputStream(input)) {
      out.write(piece, 0, header);
      for (int n = 0; n < 36; n++) {
        out.write(piece, header, piece.length - header);
      }
    }
    Path log = root.resolve("log");
    Process process =
        Forked.java(
                "-Xmx48m",
                "-verbose:class",
                Main.class.getName(),
                "analyze",
                input.toString(),
                "--out",
                root.resolve("out").toString(),
                "--threads",
                "2")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(process.waitFor()).isZero();
    assertThat(Summary.read(root.resolve("out/long")).coverage().segments()).isEqualTo(2160);
    assertThat(Files.readAllLines(log))
        .anyMatch(line -> line.contains("NetworkDetector"))
        .noneMatch(line -> line.contains("ai.djl"));
  }
}

package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.reports.results.Summary;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {
  @TempDir Path root;

  @Test
  void aPeriodsFileAtItsLimitsFitsIn256Megabytes() throws Exception {
    Path input = Run.simulated(root, 0.5);
    List<String> rows = new ArrayList<>(List.of("record,period,start,end"));
    for (int r = 0; r < 100_000; r++) {
      String record = r < 25_000 ? "" : r < 50_000 ? "simulated-1-sinus" : "r" + r;
      rows.add("%s,%s%d,0,20".formatted(record, "睡".repeat(80), r / 100));
    }
    Path periods = Files.write(root.resolve("periods.csv"), rows);
    Path out = root.resolve("out");
    Process process =
        Forked.java(
                "-Xmx256m",
                Main.class.getName(),
                "analyze",
                input,
                "--out",
                out,
                "--periods",
                periods)
            .redirectErrorStream(true)
            .redirectOutput(root.resolve("log").toFile())
            .start();
    assertThat(process.waitFor()).isZero();
    assertThat(Summary.read(out.resolve("simulated-1-sinus")).periods()).hasSize(50_000);
  }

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
                Forked.LAUNCHER_FLAGS,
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

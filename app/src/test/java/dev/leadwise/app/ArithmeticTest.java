package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The verdicts do not depend on which kernels a JVM can run. */
class ArithmeticTest {
  private static final int P_CLEAN = 4;

  @TempDir Path folder;

  /** The rows of {@code channels.csv}. */
  private List<String> analyzed(Path recording, String jvmFlag) throws Exception {
    Path out = Files.createTempDirectory(folder, "results");
    Process process =
        Forked.java(jvmFlag, Main.class.getName(), "analyze", recording, "--out", out)
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return Files.readAllLines(out.resolve("simulated-1-sinus/channels.csv"));
  }

  @Test
  void theVectorKernelsTakeOverInMidRunAndChangeNothing() throws Exception {
    Path recording = Run.simulated(folder, 15);
    assertThat(analyzed(recording, "@app/src/main/launcher/jvm.options"))
        .hasSize(1 + 90 * 6)
        .isEqualTo(analyzed(recording, "-Xshare:auto"));
  }

  @Test
  void aProcessorThatCannotFuseDiffersOnlyInTheLastDigits() throws Exception {
    Path recording = Run.simulated(folder, 3);
    List<String> fused = analyzed(recording, "-Xshare:auto");
    List<String> rounded = analyzed(recording, "-XX:-UseFMA");
    assertThat(rounded).hasSameSizeAs(fused).hasSize(1 + 18 * 6);
    for (int row = 1; row < fused.size(); row++) {
      String[] expected = fused.get(row).split(",", -1);
      String[] cells = rounded.get(row).split(",", -1);
      assertThat(cells).startsWith(Arrays.copyOf(expected, P_CLEAN));
      assertThat(Double.parseDouble(cells[P_CLEAN]))
          .isCloseTo(Double.parseDouble(expected[P_CLEAN]), within(1e-4));
    }
  }
}

package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class PythonPageTest {
  @TempDir Path root;

  private static boolean hasTheLibraries(String python) {
    try {
      return new ProcessBuilder(python, "-c", "import mne, pandas").start().waitFor() == 0;
    } catch (IOException | InterruptedException e) {
      return false;
    }
  }

  @Test
  @Timeout(200)
  void itsCodeRunsAsItStands() throws Exception {
    // A distribution's packages are seen only by its own Python, which may not be the first on the
    // path.
    Optional<String> python =
        Stream.of("python3", "/usr/bin/python3")
            .filter(PythonPageTest::hasTheLibraries)
            .findFirst();
    assumeTrue(python.isPresent(), "Python with pandas and MNE is needed.");
    String checks =
        """
        assert len(segments) == 12 and segments.usable.dtype == bool and segments.usable.sum() > 6
        true = np.diff(pd.read_csv("set/simulated-1-sinus.beats.csv").time_s)
        assert abs(rmssd_ms / (1000 * np.sqrt(np.mean(np.diff(true) ** 2))) - 1) < 0.2
        assert abs(np.isfinite(trusted).sum() - 2560 * segments.usable.sum()) < 12
        assert len(features) == 6 * 12 and features.snr_db.notna().any()
        print("checked")
        """;
    assertThat(
            new Manual(root)
                .run(
                    python.get(),
                    "-c",
                    String.join("", Manual.blocks(Path.of("docs/python.md"), "python")) + checks))
        .contains("heart_rate_bpm", "checked");
  }
}

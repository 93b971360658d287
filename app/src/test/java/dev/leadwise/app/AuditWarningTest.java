package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditWarningTest {
  @TempDir Path in;
  @TempDir Path out;

  @Test
  void aRecordingThatDisagreesWithItsReferenceIsNamedAtTheTop() throws IOException {
    Path recording = Run.simulated(in, 6);
    Run.succeeding("analyze", recording, "--out", out, "--reference", in);
    assertThat(Run.succeeding("audit", out, "--out", out).err()).doesNotContain("warning");

    // The reference now has twice the rate in its first two minutes.
    Path reference = out.resolve("simulated-1-sinus/reference.csv");
    List<String> rows = Files.readAllLines(reference);
    for (int n = 1; n <= 12; n++) {
      String[] cells = rows.get(n).split(",", -1);
      rows.set(n, cells[0] + "," + 2 * Double.parseDouble(cells[1]));
    }
    Files.write(reference, rows);

    assertThat(Run.succeeding("audit", out, "--out", out).err())
        .containsPattern("warning: .*disagrees with the reference.* simulated-1-sinus \\([5-7]\\d");
    assertThat(out.resolve("audit.html"))
        .content()
        .containsSubsequence(
            "class=\"warning\">The heart rate disagrees", "Can I trust this figure?");
  }
}

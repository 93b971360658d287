package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.inference.Analyzer;
import dev.leadwise.inference.Segment;
import dev.leadwise.inference.Signal;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What may be the heart is counted apart from noise wherever a person looks. */
class MayBeHeartTest {
  @TempDir Path root;

  @Test
  void theLibraryPointsOutAPause() {
    List<Segment> segments =
        Analyzer.standard()
            .analyze(
                List.of(new Signal("ECG", PausedHeart.RATE_HZ, "mV")), PausedHeart.millivolts())
            .segments();

    assertThat(segments)
        .filteredOn(Segment::mayBeHeart)
        .map(Segment::startSeconds)
        .containsExactly(30.0, 40.0);
  }

  @Test
  void aPauseIsNoNoiseAndEveryOutputLeadsToIt() throws IOException {
    Path out = root.resolve("out");
    assertThat(
            Run.succeeding("analyze", PausedHeart.write(root, "a", "ECG (mV)"), "--out", out).err())
        .contains("look at:  2 segments (22.2%)", "at 0:00:30, for 20 s", "report.html#t=30,50")
        .doesNotContain("rejected: no_beats");
    Summary summary = Summary.read(out.resolve("a"));
    assertThat(summary.coverage().mayBeHeart()).isEqualTo(2);
    assertThat(summary.episodes())
        .singleElement()
        .matches(episode -> episode.startS() == 30 && episode.endS() == 50);
    assertThat(Files.readString(out.resolve("a/selected.edf"), ISO_8859_1))
        .containsPattern("\\+30\02520\024BAD no_beats\024.*may be the heart: no_beats\024");
    assertThat(Run.succeeding("audit", out, "--out", out).err()).contains("look at:  2 segments");
    assertThat(out.resolve("audit.html")).content().containsPattern("report.html#t(=|&#x3D;)30,50");
  }
}

package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.edf.EdfRecording;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What may be the heart is counted apart from noise wherever a person looks. */
class MayBeHeartTest {
  @TempDir Path root;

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

  @Test
  void aFlutterFarLargerThanTheBeatsIsNotClipped() throws IOException {
    double[] lead = Samples.scaled(PausedHeart.millivolts(), 0.3);
    for (int i = 29 * PausedHeart.RATE_HZ; i < 51 * PausedHeart.RATE_HZ; i++) {
      double t = (double) i / PausedHeart.RATE_HZ;
      double phase = 2 * Math.PI * 4.5 * t + 1.5 * Math.sin(1.9 * t) + Math.sin(0.7 * t);
      lead[i] +=
          (1.6 + 0.5 * Math.sin(2.3 * t)) * (Math.sin(phase) + 0.2 * Math.sin(2 * phase + 1));
    }
    Path input =
        Files.write(
            root.resolve("a.csv"),
            Stream.concat(Stream.of("ECG (mV)"), Arrays.stream(lead).mapToObj(Double::toString))
                .toList());
    Run.succeeding(
        "analyze", input, "--rate", PausedHeart.RATE_HZ, "--out", root, "--band", "wide");
    assertThat(Summary.read(root.resolve("a")).coverage().causes()).containsKey("rhythm");
    try (EdfRecording selected = EdfRecording.open(root.resolve("a/selected.edf"))) {
      double[] flutter = selected.read(0, 30 * 256, 20 * 256);
      assertThat(Samples.largest(flutter, 0, flutter.length)).isGreaterThan(2000);
    }
    assertThat(Files.readString(root.resolve("a/selected.edf"), ISO_8859_1))
        .contains("may be the heart: rhythm");
  }
}

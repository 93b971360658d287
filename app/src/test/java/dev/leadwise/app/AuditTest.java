package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadwise.datasets.simulation.Armband;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.hrv.Hrv;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.reports.results.ReferenceComparison;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTest {
  @TempDir Path root;
  private Path in;
  private Path out;

  @BeforeEach
  void simulate() {
    in = root.resolve("in");
    out = root.resolve("out");
    Run.succeeding("simulate", "--out", in, "--count", 2, "--minutes", 6.1);
  }

  private List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  @Test
  void theFiguresEqualACountOfTheSegmentsAndFailuresStay() throws IOException {
    Files.writeString(in.resolve("broken.edf"), "0");
    Path periods =
        Files.write(
            root.resolve("p.csv"),
            List.of("period,start,end", "=day,0,100", "=day,200,250", "bed,250,999"));
    assertThat(Run.of("analyze", in, "--out", out, "--periods", periods).status()).isEqualTo(1);
    assertThat(Run.succeeding("audit", out, "--out", root).err())
        .contains("2 recordings", "1 input failed");
    List<String[]> audit = rows(root.resolve("audit.csv"));
    assertThat(audit)
        .extracting(row -> row[1])
        .containsExactly("all", "'=day", "bed", "all", "'=day", "bed", "all");
    assertThat(audit.get(6)[0]).endsWith("broken.edf");
    Map<String, DoublePredicate> holds =
        Map.of(
            "all",
            t -> t < 360,
            "'=day",
            t -> t < 100 || (t >= 200 && t < 250),
            "bed",
            t -> t >= 250 && t < 360);
    for (String[] row : audit.subList(0, 6)) {
      List<String[]> segments =
          rows(out.resolve(row[0]).resolve("segments.csv")).stream()
              .filter(s -> holds.get(row[1]).test(Double.parseDouble(s[0])))
              .toList();
      assertThat(Integer.parseInt(row[2])).isEqualTo(segments.size());
      assertThat(Double.parseDouble(row[3]))
          .isCloseTo(
              100.0
                  * (double) segments.stream().filter(s -> s[2].equals("true")).count()
                  / segments.size(),
              within(0.0051));
    }
    assertThat(Run.of("audit", out, "--out", root, "--min-coverage", 0).status())
        .as("a failed input has no coverage")
        .isEqualTo(3);
  }

  @Test
  void lowCoverageDifferentModelsAndADamagedResultAreAllSaid() throws IOException {
    Run.succeeding("analyze", in, "--out", out);
    Run.succeeding("audit", out, "--out", root, "--min-coverage", 50);
    assertThat(Run.of("audit", out, "--out", root, "--min-coverage", 100).status()).isEqualTo(3);
    Run.succeeding("analyze", in, "--out", root.resolve("second"), "--model", "paper");
    Files.delete(out.resolve("simulated-2-af/channels.csv"));
    assertThat(Run.succeeding("audit", out, root.resolve("second"), "--out", root).err())
        .contains("The models differ", "The settings differ", "1 input failed");
    assertThat(rows(root.resolve("audit.csv")))
        .extracting(row -> row[0])
        .hasSize(4)
        .contains("out/simulated-1-sinus", "second/simulated-1-sinus");
  }

  @Test
  void aHolterWithItsOwnClockIsAlignedAndAStrangersIsNot() throws IOException {
    Heart heart =
        SyntheticHeart.create(new SeededRandom(4), Rhythm.SINUS, 65, 900, Armband.RATE_HZ);
    Path device = new Armband(new SeededRandom(5), heart, BodyNoise.MUSCLE).write(root, "arm");
    // The Holter starts 20 s later, runs 100 ppm fast, and loses its lead for a while.
    double[] lead = new Resampler(250, 250.025).apply(heart.axes().get(0), 20, 870 * 250);
    Samples.addScaled(lead, Waves.white(new SeededRandom(6), lead.length), 0.005);
    Arrays.fill(lead, 400 * 250, 430 * 250, 0);
    Path holters = Files.createDirectories(root.resolve("holters"));
    Files.write(
        holters.resolve("arm.csv"),
        Stream.concat(
                Stream.of("# Sample rate: 250 Hz", "ECG"),
                Arrays.stream(lead).mapToObj(Double::toString))
            .toList());
    Run.succeeding("analyze", device, "--out", out, "--reference", holters);
    ReferenceComparison comparison = Summary.read(out.resolve("arm")).reference();
    assertThat(comparison.delayS()).isCloseTo(-20, within(0.02));
    assertThat(comparison.driftPpm()).isCloseTo(100, within(5.0));
    assertThat(comparison.agreement().segments()).isBetween(80L, 84L);
    assertThat(comparison.agreement().accurateOfUsablePercent()).isGreaterThan(98);

    assertThat(
            Run.succeeding(
                    "analyze",
                    device,
                    "--out",
                    out,
                    "--reference",
                    in.resolve("simulated-2-af.beats.csv"))
                .err())
        .contains("No alignment");
    assertThat(out.resolve("arm/reference.csv")).doesNotExist();
  }

  @Test
  void aLostSecondCostsHrvWindowsOnlyWithAnEarlierModel() throws IOException {
    Heart heart = SyntheticHeart.create(new SeededRandom(4), Rhythm.SINUS, 65, 720, 250);
    double[] lead =
        Samples.weightedSum(
            List.of(heart.axes().get(0), Waves.white(new SeededRandom(6), 720 * 250)),
            new double[] {1, 0.005});
    Arrays.fill(lead, 375 * 250, 376 * 250, Double.NaN);
    Path file =
        Files.write(root.resolve("a.csv"), Arrays.stream(lead).mapToObj(Double::toString).toList());
    Run.succeeding("analyze", file, "--rate", 250, "--out", out);
    List<String[]> withGaps = rows(out.resolve("a/hrv.csv"));
    assertThat(withGaps).hasSize(8);
    assertThat(Double.parseDouble(withGaps.get(2)[9])).as("covered").isBetween(98.0, 99.7);
    assertThat(Double.parseDouble(withGaps.get(2)[3]))
        .isCloseTo(Hrv.of(heart.beats().between(120, 420)).rmssdMs(), withinPercentage(1));

    Run.succeeding("analyze", file, "--rate", 250, "--out", out, "--model", "default-v2");
    List<String[]> windows = rows(out.resolve("a/hrv.csv"));
    assertThat(windows)
        .extracting(row -> row[0] + "-" + row[1])
        .containsExactly("0-300", "60-360", "420-720");
    assertThat(Double.parseDouble(windows.get(1)[3]))
        .isCloseTo(Hrv.of(heart.beats().between(60, 360)).rmssdMs(), withinPercentage(1));
  }

  @Test
  void theLeastCoverageFollowsThePurpose() throws IOException {
    assertThat(Run.succeeding("analyze", in, "--out", out, "--purpose", "rate").err())
        .containsPattern("good for: rate .*, beats .*, waveform ")
        .containsPattern("channels: .*; \\d+ change");
    Run.succeeding("audit", out, "--out", root);
    List<String> header =
        List.of(Files.readAllLines(root.resolve("audit.csv")).get(0).split(",", -1));
    double lowestForRate = 100;
    for (String[] row : rows(root.resolve("audit.csv"))) {
      List<String[]> segments = rows(out.resolve(row[0]).resolve("segments.csv")).subList(0, 36);
      List<String> grades = List.of("rate", "beats", "waveform");
      for (String purpose : grades) {
        assertThat(Double.parseDouble(row[header.indexOf(purpose + "_percent")]))
            .isCloseTo(
                100.0
                    / 36
                    * (double)
                        segments.stream()
                            .filter(s -> grades.indexOf(s[10]) >= grades.indexOf(purpose))
                            .count(),
                within(0.0051));
      }
      List<String> selected = segments.stream().map(s -> s[4]).filter(c -> !c.isEmpty()).toList();
      assertThat(Summary.read(out.resolve(row[0])).coverage().channelChanges())
          .isEqualTo(
              IntStream.range(1, selected.size())
                  .filter(i -> !selected.get(i).equals(selected.get(i - 1)))
                  .count());
      lowestForRate = Math.min(lowestForRate, Double.parseDouble(row[3]));
    }
    Run.succeeding("audit", out, "--out", root, "--min-coverage", lowestForRate - 1);
    assertThat(
            Run.of(
                    "audit",
                    out,
                    "--out",
                    root,
                    "--min-coverage",
                    lowestForRate - 1,
                    "--purpose",
                    "waveform")
                .status())
        .isEqualTo(3);
    Run.succeeding("analyze", in, "--out", out, "--model", "paper");
    assertThat(Run.of("audit", out, "--out", root, "--purpose", "rate").err())
        .contains("grades only beats or none");
  }
}

package dev.leadwise.placement.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.beats.PanTompkins;
import dev.leadwise.placement.Excerpt;
import dev.leadwise.placement.Waveform;
import dev.leadwise.recordings.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import jwave.transforms.wavelets.Wavelet;
import jwave.transforms.wavelets.biorthogonal.BiOrthogonal35;
import jwave.transforms.wavelets.daubechies.Daubechies4;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuresTest {
  private static Waveform signal(double seconds, DoubleUnaryOperator value) {
    return new Waveform(
        IntStream.range(0, (int) (500 * seconds))
            .mapToDouble(i -> value.applyAsDouble(i / 500.0))
            .toArray(),
        500);
  }

  private static double bump(double t, double at, double width) {
    return Math.exp(-Math.pow((t % 1 - at) / width, 2));
  }

  @Test
  void theWaveletsRebuildASignalThatIsNotThresholded() {
    double[] x = new Random(1).doubles(1000).toArray();
    for (Wavelet wavelet : List.of(new Daubechies4(), new BiOrthogonal35())) {
      assertThat(Wavelets.denoise(x, wavelet, 8, 0, false))
          .as(wavelet.getName())
          .containsExactly(x, within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({"50, 50, 0", "60, 60, 0", "50, 10, 1", "50, 0.1, 0", "50, 40, 0.48"})
  void thePreFilterHasThePapersBand(int mainsHz, double hz, double gain) {
    Waveform sine = signal(60, t -> 7 + Math.sqrt(2) * Math.sin(2 * Math.PI * hz * t));

    assertThat(LeadMeasures.prefiltered(sine, mainsHz).deviation(10, 50))
        .isCloseTo(gain, within(0.02));
  }

  @Test
  void aKnownBeatGivesItsAmplitudeAndTwiceTheNoiseCostsSixDecibels() {
    DoubleUnaryOperator beat = t -> 1000 * bump(t, 0.5, 0.015) + 100 * bump(t, 0.75, 0.05);
    Fiducials timing =
        Fiducials.of(
            signal(120, beat),
            new ReferenceBeats(IntStream.range(0, 120).mapToDouble(s -> s + 0.5).toArray()));
    DoubleFunction<Map<Measure, Double>> at =
        noise -> {
          Random random = new Random(1);
          return LeadMeasures.of(
                  signal(120, t -> beat.applyAsDouble(t) + noise * random.nextGaussian()),
                  timing,
                  50)
              .values();
        };

    assertThat(at.apply(5).get(Measure.QRS_AMPLITUDE)).isCloseTo(1000, withinPercentage(5));
    assertThat(at.apply(30).get(Measure.SNR_DB) - at.apply(60).get(Measure.SNR_DB))
        .isCloseTo(6, within(0.5));
    // The SDs of these two bumps over windows of 300 ms and 160 ms are 35 and 300.
    assertThat(at.apply(5).get(Measure.T_QRS_PERCENT)).isCloseTo(11.7, withinPercentage(25));
    assertThat(at.apply(30).get(Measure.DB4_SENSITIVITY_PERCENT)).isEqualTo(100);
  }

  @Test
  @EnabledIfSystemProperty(named = "leadwise.data", matches = ".+")
  void panTompkinsFindsTheBeatsOfTheHolterRecords() throws IOException {
    long[] sums = new long[4];
    for (ReferenceSet.Member member :
        ReferenceSet.read(Path.of(System.getProperty("leadwise.data"), "data/train/holter"))
            .members()) {
      DetectionScore score =
          DetectionScore.of(
              PanTompkins.detect(
                  Excerpt.read(member.path(), ReadOptions.NONE, 9999).recording().samples(0), 360),
              member.beats());
      long[] own = {score.matched(), score.truths(), score.claimedRight(), score.claimed()};
      Arrays.setAll(sums, i -> sums[i] + own[i]);
    }
    DetectionScore all = new DetectionScore(sums[0], sums[1], sums[3], sums[2]);
    System.out.println("Pan-Tompkins: " + all.sensitivityPercent() + " " + all.ppvPercent());

    assertThat(all.sensitivityPercent()).isGreaterThanOrEqualTo(99);
    assertThat(all.ppvPercent()).isGreaterThanOrEqualTo(99);
  }
}

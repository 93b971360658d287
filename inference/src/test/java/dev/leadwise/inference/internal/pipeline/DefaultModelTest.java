package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Interference;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.internal.verdicts.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What the default model must do beyond the paper's, on simulated signals. */
class DefaultModelTest {
  private static final int PEOPLE = 10;

  /** The share of segments that are usable and have the true rate, over several hearts. */
  private static double yieldOf(Rhythm rhythm, double bpm, double qrsMicrovolts) {
    long right = 0;
    for (int seed = 0; seed < PEOPLE; seed++) {
      Heart heart = SyntheticHeart.create(new SeededRandom(seed), rhythm, bpm, 40, 250);
      double[] lead =
          Samples.scaled(
              heart.axes().get(0),
              qrsMicrovolts / Heart.qrsSize(heart.axes().get(0), 250, heart.beats().seconds()));
      Samples.addScaled(lead, Waves.white(new SeededRandom(seed), lead.length), 2);
      right +=
          Signals.verdicts(Signals.DEFAULT, Signals.ecg(250, lead)).stream()
              .filter(
                  v ->
                      Math.abs(
                              v.heartRateBpm()
                                      / HeartRate.of(
                                          heart.beats().between(v.startSeconds(), v.endSeconds()))
                                  - 1)
                          < 0.05)
              .count();
    }
    return right / (4.0 * PEOPLE);
  }

  @ParameterizedTest
  @CsvSource({
    "SINUS, 25, 1000, 0.85",
    "SINUS, 250, 1000, 0.85",
    "SINUS, 70, 50, 0.85",
    "AF, 120, 500, 0.85",
    "WIDE, 40, 1000, 0.85",
    "PACED, 70, 1000, 0.85",
    // Some ectopic beats lie across the one lead, and some wide tachycardias look like running.
    "ECTOPIC, 75, 1000, 0.65",
    "WIDE, 150, 1000, 0.6"
  })
  void unusualHeartsAreKept(Rhythm rhythm, double bpm, double qrsMicrovolts, double least) {
    double kept = yieldOf(rhythm, bpm, qrsMicrovolts);
    KnownFailures.check(
        "yield of " + rhythm + " at " + (int) bpm + " bpm",
        () -> assertThat(kept).isGreaterThanOrEqualTo(least));
  }

  @ParameterizedTest
  @EnumSource(Interference.class)
  void interferenceOnOneLeadOrThreeRarelyPassesEvenWithNoAccelerometer(Interference source) {
    long usable = 0;
    for (int seed = 0; seed < 5 * PEOPLE; seed++) {
      SeededRandom random = new SeededRandom(seed);
      double[] shared = source.draw(random, 5000, 250);
      double[][] leads = new double[seed % 2 == 0 ? 1 : 3][];
      Arrays.setAll(
          leads,
          c ->
              Samples.weightedSum(
                  List.of(shared, source.draw(random, 5000, 250), Waves.white(random, 5000)),
                  new double[] {1000 * random.gaussian(), 200, 2}));
      usable +=
          Signals.verdicts(Signals.DEFAULT, Signals.ecg(250, leads)).stream()
              .filter(Verdict::usable)
              .count();
    }
    long passed = usable;
    assertThat(passed).as("of 100").isLessThanOrEqualTo(3);
    if (source != Interference.GAIT && source != Interference.CONVERTER) {
      KnownFailures.check(
          source + " passes once at most", () -> assertThat(passed).isLessThanOrEqualTo(1));
    }
  }

  @Test
  void aShortHeavyBurstRejectsItsSegmentAlone() {
    double[] lead = Signals.lead(Signals.heart(Rhythm.SINUS, 70, 30, 250), 0);
    double[] burst = Waves.lowPass(Waves.white(new SeededRandom(1), 375), 20, 250);
    IntStream.range(0, burst.length).forEach(i -> lead[14 * 250 + i] += 3000 * burst[i]);
    assertThat(Signals.reasons(Signals.verdicts(Signals.DEFAULT, Signals.ecg(250, lead))))
        .containsExactly("", "artifact", "");
  }

  @Test
  void combinedSavesSegmentsThatNoLeadCanGive() {
    Heart heart = Signals.heart(Rhythm.SINUS, 70, 60, 250);
    double[] shared = Waves.lowPass(Waves.white(new SeededRandom(1), 60 * 250), 20, 250);
    double[][] leads = new double[2][];
    Arrays.setAll(
        leads,
        c ->
            Samples.weightedSum(
                List.of(
                    heart.axes().get(0),
                    shared,
                    Waves.white(new SeededRandom(c + 2), shared.length)),
                new double[] {1000 - 1600 * c, 600, 10}));
    List<Verdict> verdicts = Signals.verdicts(Signals.DEFAULT, Signals.ecg(250, leads));
    assertThat(verdicts)
        .allMatch(v -> v.channels().get(4).usable() && !v.channels().get(1).usable());
    assertThat(Signals.beats(verdicts)).containsExactly(heart.beats().seconds(), within(0.02));
  }

  @Test
  void intervalsAreTrueToUnderASampleAcrossASwitchOfChannel() {
    Heart heart = Signals.heart(Rhythm.SINUS, 70, 60, 250);
    double[] first = Signals.lead(heart, 0);
    double[] second =
        Samples.weightedSum(
            List.of(first, Signals.lead(heart, 1), Signals.lead(heart, 2)),
            new double[] {-0.4, 1, 1});
    Arrays.fill(first, 34 * 250, 60 * 250, Double.NaN);
    Arrays.fill(second, 0, 26 * 250, Double.NaN);
    List<Verdict> verdicts = Signals.verdicts(Signals.DEFAULT, Signals.ecg(250, first, second));
    assertThat(verdicts)
        .extracting(Verdict::channel)
        .containsExactly("ECG1", "ECG1", "ECG1", "ECG2", "ECG2", "ECG2");
    double[] found = Signals.beats(verdicts);
    double[] truth = heart.beats().seconds();
    assertThat(found).hasSameSizeAs(truth);
    double[] errors =
        IntStream.range(1, truth.length)
            .mapToDouble(b -> Math.abs(found[b] - found[b - 1] - truth[b] + truth[b - 1]))
            .toArray();
    assertThat(Samples.median(errors)).isLessThan(0.0005);
    assertThat(Samples.max(errors, 0, errors.length)).isLessThan(1 / 256.0);
  }
}

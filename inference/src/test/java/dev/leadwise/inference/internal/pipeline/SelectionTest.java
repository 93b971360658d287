package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.WideBand;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The SNR, and the selection by it, on simulated signals. */
class SelectionTest {
  private static final int COUNT = 60 * 250;

  private final Heart heart = Signals.heart(Rhythm.SINUS, 70, 60, 250);
  private final double[] lead = Signals.lead(heart, 0);

  private static double medianSnr(Recording recording, int candidate) {
    return Samples.median(
        Signals.verdicts(Signals.DEFAULT, recording).stream()
            .mapToDouble(v -> v.channels().get(candidate).snrDb())
            .toArray());
  }

  private MemoryRecording sharedNoise() {
    double[] shared = Signals.muscle(1, COUNT);
    return Signals.ecg(
        250, Signals.noisy(lead, shared, 4), Signals.noisy(Samples.scaled(lead, -1), shared, 4));
  }

  @ParameterizedTest
  @CsvSource({"SINUS, 2", "SINUS, 8", "SINUS, 16", "AF, 8", "AF, 16", "ECTOPIC, 8", "ECTOPIC, 16"})
  void theSnrIsNearTheTrueOneInAnyRhythm(Rhythm rhythm, double snrDb) {
    double[] own = Signals.lead(Signals.heart(rhythm, 80, 60, 250), 0);
    double estimate =
        medianSnr(Signals.ecg(250, Signals.noisy(own, Signals.muscle(1, COUNT), snrDb)), 0);
    assertThat(estimate).isCloseTo(snrDb, within(3.0));
    KnownFailures.check(
        "SNR of " + rhythm + " at " + (int) snrDb + " dB",
        () -> assertThat(estimate).isCloseTo(snrDb, within(2.0)));
  }

  @Test
  void gainPolarityAndRateDoNotMoveTheSnr() {
    double[] noisy = Signals.noisy(lead, Signals.muscle(1, COUNT), 10);
    double usual = medianSnr(Signals.ecg(250, noisy), 0);
    assertThat(medianSnr(Signals.ecg(250, Samples.scaled(noisy, -1e3)), 0))
        .isCloseTo(usual, within(1e-3));
    for (double rateHz : new double[] {125, 1000}) {
      assertThat(medianSnr(Signals.ecg(rateHz, new Resampler(250, rateHz).apply(noisy)), 0))
          .isCloseTo(usual, within(0.3));
    }
  }

  @Test
  void aQuietLeadWinsOverUsableNoisyOnes() {
    List<Verdict> verdicts =
        Signals.verdicts(
            Signals.DEFAULT,
            Signals.ecg(
                250,
                Signals.noisy(lead, Signals.muscle(1, COUNT), 9),
                Signals.lead(heart, 1),
                Signals.noisy(lead, Signals.muscle(2, COUNT), 9)));
    assertThat(verdicts)
        .allMatch(v -> v.channels().get(0).usable())
        .extracting(Verdict::channel)
        .containsOnly("ECG2");
  }

  @Test
  void amongGoodLeadsTheFirstStaysSelected() {
    assertThat(
            Signals.verdicts(
                Signals.DEFAULT,
                Signals.ecg(250, lead, Signals.lead(heart, 1), Signals.lead(heart, 2))))
        .extracting(Verdict::channel)
        .containsOnly("ECG1");
  }

  @Test
  void aChannelThatNlmsHasDistortedGetsALowSnr() {
    // With no noise, the last component is the heart too, and NLMS cancels the heart with it.
    Recording clean = Signals.ecg(250, lead, Signals.lead(heart, 1));
    assertThat(medianSnr(clean, 3))
        .isLessThan(medianSnr(Signals.ecg(250, lead, Signals.lead(heart, 1)), 2) - 5);
  }

  @Test
  void aSynthesizedChannelWinsWhereItIsBetterUnlessOnlyLeadsMay() {
    assertThat(Signals.verdicts(Signals.DEFAULT, sharedNoise()))
        .extracting(Verdict::channel)
        .isSubsetOf("PCA", "NLMS", "COMBINED");
    assertThat(Signals.verdicts(sharedNoise(), null, "recorded", null))
        .extracting(v -> v.best().label())
        .isSubsetOf("ECG1", "ECG2");
  }

  @Test
  void theWideBandKeepsTheTWaveOfALeadAndOfASynthesizedChannel() {
    double[] whole = WideBand.apply(new Resampler(250, 256).apply(lead));
    double[] expected =
        Samples.standardized(Arrays.copyOfRange(whole, 2 * 2560, 3 * 2560), 0, 2560);
    ToDoubleFunction<List<Verdict>> likeness =
        verdicts ->
            Math.abs(
                    Samples.dot(
                        Samples.standardized(verdicts.get(2).samples(), 0, 2560),
                        expected,
                        0,
                        2560))
                / 2560;
    assertThat(likeness.applyAsDouble(Signals.verdicts(Signals.ecg(250, lead), null, null, "wide")))
        .isGreaterThan(0.9999);
    assertThat(likeness.applyAsDouble(Signals.verdicts(sharedNoise(), null, null, "wide")))
        .isGreaterThan(0.98);
    assertThat(
            likeness.applyAsDouble(
                Signals.verdicts(Signals.ecg(250, lead), null, null, "analysis")))
        .isLessThan(0.97);
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "default-v1"})
  void aModelWithNoGradingSelectsByPCleanAndServesOnlyBeats(String name) {
    Model model = Model.shipped(name);
    for (Verdict verdict : Signals.verdicts(model, sharedNoise())) {
      assertThat(verdict.channels())
          .allMatch(c -> Double.isNaN(c.snrDb()) && c.pClean() <= verdict.best().pClean() + 1e-6);
      assertThat(verdict.grade()).isEqualTo(verdict.usable() ? Grade.BEATS : Grade.NONE);
      assertThat(verdict.cause()).isNull();
    }
    assertThatThrownBy(
            () -> new Settings(model).with(OutputChoice.STANDARD.with("rate", null, null)))
        .hasMessageContaining("cannot serve the purpose rate");
  }
}

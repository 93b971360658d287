package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Interference;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.rate.BeatSeries;
import dev.leadwise.features.rate.TrustedIntervals;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What each grade promises, on simulated signals. */
class GradesTest {
  private static final int COUNT = 120 * 250;

  /** A burst of 1.2 s that swamps the beats, somewhere in each segment. */
  private static double[] withBursts(Heart heart) {
    double[] lead = Signals.lead(heart, 0);
    SeededRandom random = new SeededRandom(1);
    for (int start = 0; start < lead.length; start += 2500) {
      double[] burst = Waves.lowPass(Waves.white(random, 300), 20, 250);
      int at = start + 200 + random.below(1800);
      IntStream.range(0, burst.length).forEach(i -> lead[at + i] += 3000 * burst[i]);
    }
    return lead;
  }

  @Test
  void aWanderingBaselineCostsTheWaveformAndNotTheBeats() {
    double[] lead = Signals.lead(Signals.heart(Rhythm.SINUS, 70, 120, 250), 0);
    assertThat(Signals.verdicts(Signals.DEFAULT, Signals.ecg(250, lead)))
        .extracting(Verdict::grade)
        .containsOnly(Grade.WAVEFORM);
    Samples.addScaled(
        lead, Waves.lowPass(Waves.wander(new SeededRandom(1), COUNT, 90), 2, 250), 250);
    assertThat(Signals.verdicts(Signals.DEFAULT, Signals.ecg(250, lead)))
        .extracting(Verdict::grade)
        .containsOnly(Grade.BEATS);
    assertThat(Signals.reasons(Signals.verdicts(Signals.ecg(250, lead), "waveform", null, null)))
        .containsOnly("artifact");
  }

  @ParameterizedTest
  @EnumSource(names = {"SINUS", "AF", "ECTOPIC"})
  void aBurstLeavesARightRateAndOnlyTrueIntervals(Rhythm rhythm) {
    Heart heart = Signals.heart(rhythm, 85, 120, 250);
    List<Verdict> rates =
        Signals.verdicts(Signals.ecg(250, withBursts(heart)), "rate", null, null).stream()
            .filter(v -> v.grade() == Grade.RATE)
            .toList();
    assertThat(rates).isNotEmpty().allMatch(v -> Signals.hasRightRate(v, heart));
    KnownFailures.check(
        "rate through bursts in " + rhythm,
        () -> assertThat(rates).hasSizeGreaterThanOrEqualTo(rhythm == Rhythm.SINUS ? 10 : 6));
    for (Verdict verdict : rates) {
      assertThat(verdict.beatSeconds()).hasSizeGreaterThan(5);
      for (int b = 0; b < verdict.beatSeconds().length; b++) {
        double beat = verdict.beatSeconds()[b];
        double interval = verdict.intervalSeconds()[b];
        assertThat(heart.beats().between(beat - 0.1, beat + 0.1)).hasSize(1);
        assertThat(
                Double.isNaN(interval)
                    || heart.beats().between(beat - interval - 0.1, beat + 0.1).length == 2)
            .isTrue();
      }
    }
  }

  @Test
  void theRateOfBigeminyIsItsMean() {
    double[] seconds = {0.5, 1, 2.1, 2.6, 3.7, 4.2, 5.3, 5.8, 6.9, 9.9};
    BeatSeries series =
        new BeatSeries(
            Arrays.stream(seconds).mapToObj(t -> new BeatProbability.Peak(t, 1)).toList(),
            List.of(),
            new double[160],
            0,
            1,
            1);
    assertThat(new TrustedIntervals(series, new double[] {1, 1, 1, 1, 1, 1, 1, 1, 0}).bpm())
        .isCloseTo(75, within(1e-3));
  }

  @Test
  void thePurposeChangesWhatIsUsableAndNoGrade() {
    List<Verdict> usual = Signals.verdicts(Signals.DEFAULT, Signals.armband(4, 300));
    assertThat(usual).extracting(Verdict::grade).contains(Grade.WAVEFORM, Grade.BEATS, Grade.RATE);
    for (Grade purpose : OutputChoice.PURPOSES) {
      List<Verdict> verdicts =
          Signals.verdicts(Signals.armband(4, 300), purpose.text(), null, null);
      assertThat(verdicts)
          .allMatch(v -> v.usable() == v.grade().isAtLeast(purpose))
          .extracting(Verdict::grade)
          .isEqualTo(usual.stream().map(Verdict::grade).toList());
    }
  }

  @Test
  void noIntervalSpansARejectedSegment() {
    double[] lead = Signals.lead(Signals.heart(Rhythm.SINUS, 70, 40, 250), 0);
    Arrays.fill(lead, 22 * 250, 27 * 250, Double.NaN);
    List<Verdict> verdicts = Signals.verdicts(Signals.DEFAULT, Signals.ecg(250, lead));
    assertThat(verdicts.get(1).intervalSeconds()[0]).isBetween(0.7, 1.0);
    assertThat(verdicts.get(3).intervalSeconds()[0]).isNaN();
    assertThat(verdicts.get(3).intervalSeconds()[1]).isBetween(0.7, 1.0);
  }

  @Test
  void aRunnersCleanLeadKeepsItsRateInStepWithTheFeet() {
    Heart heart = Signals.heart(Rhythm.SINUS, 165, 120, 250);
    assertThat(
            Signals.verdicts(
                Signals.moving(Signals.lead(heart, 0), 165 / 60.0), "rate", null, null))
        .allMatch(v -> Signals.hasRightRate(v, heart));
  }

  @Test
  void stepsAloneNeverPassForAPulse() {
    for (int seed = 0; seed < 60; seed++) {
      double[] jolts =
          Samples.scaled(Interference.GAIT.draw(new SeededRandom(seed), 2500, 250), 500);
      // Each footfall shows in the accelerometer as it does in the lead.
      double[] smooth =
          Samples.standardized(
              Waves.lowPass(Waves.highPass(jolts.clone(), 1, 250), 4, 250), 0, 2500);
      Recording running =
          new MemoryRecording(
              List.of(new Channel("ECG", "uV", 250), new Channel("AccX", "g", 250)),
              List.of(jolts, Samples.scaled(smooth, 0.5)));
      List<Verdict> verdicts = Signals.verdicts(running, "rate", null, null);
      String name = "steps of seed " + seed;
      KnownFailures.check(name, () -> assertThat(verdicts).as(name).noneMatch(Verdict::usable));
    }
  }
}

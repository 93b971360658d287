package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Pulses;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sick hearts, noise and spikes, on simulated signals. */
class CausesTest {
  private static final int COUNT = 60 * 250;

  private final Heart heart = Signals.heart(Rhythm.SINUS, 60, 60, 250);
  private final double[] lead = Signals.lead(heart, 0);

  private static List<Verdict> verdicts(double[]... leads) {
    return Signals.verdicts(Signals.DEFAULT, Signals.ecg(250, leads));
  }

  /** A wave of about 4.5 Hz, whose pace and size wander. */
  private static double[] fibrillation() {
    SeededRandom random = new SeededRandom(1);
    double[] pace = Waves.wander(random, COUNT, 80);
    double[] x = new double[COUNT];
    double phase = 0;
    for (int i = 0; i < COUNT; i++) {
      phase += 2 * Math.PI * (4.5 + 0.5 * pace[i]) / 250;
      x[i] =
          600 * Math.sin(phase)
              + 170 * Math.sin(2 * phase + 1)
              + 50 * Math.sin(3 * phase)
              + 5 * random.gaussian();
    }
    return Waves.swell(random, x, 0.3, 200);
  }

  @Test
  void fibrillationMayBeTheHeartAtRestAndInMotion() {
    List<Verdict> atRest = verdicts(fibrillation());
    List<Verdict> moving = Signals.verdicts(Signals.moving(fibrillation(), 2), "rate", null, null);
    assertThat(atRest).allMatch(v -> v.reason() == Reason.ARTIFACT);
    assertThat(moving).allMatch(v -> v.reason() == Reason.MOTION && v.grade() == Grade.NONE);
    for (int k = 0; k < 6; k++) {
      List<Verdict> both = List.of(atRest.get(k), moving.get(k));
      KnownFailures.check(
          "fibrillation at " + 10 * k + " s",
          () -> assertThat(both).allMatch(v -> v.cause() == Cause.RHYTHM && v.mayBeHeart()));
    }
  }

  @ParameterizedTest
  @CsvSource({"MUSCLE, MUSCLE", "ELECTRODE_MOTION, ELECTRODE"})
  void noiseIsNamed(BodyNoise noise, Cause cause) {
    List<Cause> causes = new ArrayList<>();
    for (int seed = 0; seed < 5; seed++) {
      verdicts(Signals.noisy(lead, noise.draw(new SeededRandom(seed), COUNT, 250), -12)).stream()
          .filter(v -> !v.usable())
          .forEach(v -> causes.add(v.cause()));
    }
    assertThat(causes).hasSizeGreaterThan(20);
    assertThat(Collections.frequency(causes, Cause.RHYTHM)).isLessThanOrEqualTo(2);
    KnownFailures.check(
        Cause.text(cause) + " noise is never a rhythm",
        () -> assertThat(causes).doesNotContain(Cause.RHYTHM));
    assertThat(Collections.frequency(causes, cause)).isGreaterThan(causes.size() * 3 / 4);
  }

  @ParameterizedTest
  @CsvSource({"50, 300, 2", "60, 2000, 5", "49.9, 1000, 20"})
  void humAloneIsAnArtifactOfTheMains(double hz, double size, double noise) {
    SeededRandom random = new SeededRandom(1);
    Arrays.setAll(
        lead, i -> size * Math.sin(2 * Math.PI * hz * i / 250) + noise * random.gaussian());
    List<Verdict> verdicts = verdicts(lead);
    assertThat(verdicts).allMatch(v -> v.reason() == Reason.ARTIFACT);
    KnownFailures.check(
        "hum of " + (int) size + " µV is mains",
        () -> assertThat(verdicts).allMatch(v -> v.cause() == Cause.MAINS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"uV", ""})
  void aLongAsystoleWithBreathingIsPointedOut(String unit) {
    SeededRandom random = new SeededRandom(1);
    Arrays.setAll(lead, i -> 300 * Math.sin(2 * Math.PI * 0.25 * i / 250) + 18 * random.gaussian());
    assertThat(
            Signals.verdicts(
                Signals.DEFAULT,
                new MemoryRecording(List.of(new Channel("ECG", unit, 250)), List.of(lead))))
        .allMatch(Verdict::mayBeHeart);
  }

  @ParameterizedTest
  @CsvSource({"1, 4000, 0.16", "2, -2500, 0.2", "1, 900, 0.04", "3, 10000, 0.5"})
  void aSpikeBeforeEachBeatIsNoBeat(int samples, double size, double beforeSeconds) {
    for (double beat : heart.beats().between(1, 60)) {
      IntStream.range(0, samples)
          .forEach(i -> lead[(int) ((beat - beforeSeconds) * 250) + i] += size);
    }
    assertThat(verdicts(lead)).allMatch(v -> Signals.hasRightRate(v, heart));
  }

  @Test
  void pulsesOfAnySizeWidthAndPaceHardlyEverGiveAWrongRate() {
    List<Verdict> usable = new ArrayList<>();
    for (int seed = 0; seed < 20; seed++) {
      SeededRandom random = new SeededRandom(seed);
      double[] pulses = Pulses.free(random, COUNT, 250);
      double gain = random.logUniform(500, 8000) / Samples.largest(pulses, 0, COUNT);
      verdicts(Samples.weightedSum(List.of(lead, pulses), new double[] {1, gain})).stream()
          .filter(Verdict::usable)
          .forEach(usable::add);
    }
    assertThat(usable).hasSizeGreaterThan(80);
    long wrong = usable.stream().filter(v -> !Signals.hasRightRate(v, heart)).count();
    assertThat(wrong).isLessThanOrEqualTo(2);
    KnownFailures.check(
        "one wrong rate among pulses", () -> assertThat(wrong).isLessThanOrEqualTo(1));
  }

  @Test
  void aColumnOfTriggerPulsesIsNeverSelected() {
    for (int seed = 0; seed < 10; seed++) {
      double[] trigger = Samples.scaled(Pulses.trigger(new SeededRandom(seed), COUNT, 250), 1000);
      assertThat(
              Signals.verdicts(
                  Signals.ecg(250, Signals.noisy(lead, Signals.muscle(seed, COUNT), -10), trigger),
                  "rate",
                  null,
                  null))
          .as("seed %d", seed)
          .allMatch(v -> !v.usable() || Signals.hasRightRate(v, heart));
    }
  }

  @ParameterizedTest
  @CsvSource({"2000, 0.04", "3000, 0.05", "-2500, 0.06"})
  void aTWaveThatTowersOverItsBeatIsNoBeat(double size, double deviationSeconds) {
    for (double beat : heart.beats().seconds()) {
      Arrays.setAll(
          lead,
          i ->
              lead[i]
                  + size * Math.exp(-Math.pow((i / 250.0 - beat - 0.3) / deviationSeconds, 2) / 2));
    }
    assertThat(verdicts(lead)).allMatch(v -> !v.usable() || Signals.hasRightRate(v, heart));
  }
}

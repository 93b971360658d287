package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.HeartWaves;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.recording.Recording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default model makes of the beats of all leads together, on simulated signals. */
class SharedBeatsTest {
  private static final int RATE_HZ = 250;

  private static List<Verdict> verdicts(Recording recording, String purpose, String beats) {
    return Signals.verdicts(
        new Settings(Signals.DEFAULT)
            .with(OutputChoice.STANDARD.with(purpose, null, null).withBeats(beats)),
        recording,
        1);
  }

  /** Every listed beat is a true one, and every listed interval joins two true neighbours. */
  private static void assertOnlyTruth(List<Verdict> verdicts, Heart heart) {
    for (Verdict verdict : verdicts) {
      for (int b = 0; b < verdict.beatSeconds().length; b++) {
        double beat = verdict.beatSeconds()[b];
        double interval = verdict.intervalSeconds()[b];
        assertThat(heart.beats().between(beat - 0.05, beat + 0.05)).as("%s s", beat).hasSize(1);
        if (!Double.isNaN(interval)) {
          assertThat(heart.beats().between(beat - interval - 0.05, beat + 0.05)).hasSize(2);
        }
      }
    }
  }

  private static long intervals(List<Verdict> verdicts) {
    return verdicts.stream()
        .flatMapToDouble(v -> Arrays.stream(v.intervalSeconds()))
        .filter(Double::isFinite)
        .count();
  }

  /** A copy in which every other beat has that share of its size. */
  private static double[] alternating(Heart heart, double share) {
    double[] lead = Samples.scaled(heart.axes().get(0), 1000);
    double[] beats = heart.beats().seconds();
    for (int b = 1; b < beats.length; b += 2) {
      int to = (int) Math.min(lead.length, (beats[b] + 0.48) * RATE_HZ);
      for (int i = (int) ((beats[b] - 0.28) * RATE_HZ); i < to; i++) {
        lead[i] *= share;
      }
    }
    Samples.addScaled(lead, Waves.white(new SeededRandom(9), lead.length), 3);
    return lead;
  }

  @Test
  void aQuietLeadThatHidesEveryOtherBeatDoesNotOverruleNoisierOnes() {
    Heart heart = Signals.heart(Rhythm.SINUS, 75, 60, RATE_HZ);
    double[] lead = Signals.lead(heart, 0);
    List<Verdict> verdicts =
        verdicts(
            Signals.ecg(
                RATE_HZ,
                alternating(heart, 0.02),
                Signals.noisy(lead, Signals.muscle(1, lead.length), 14),
                Signals.noisy(lead, Signals.muscle(2, lead.length), 14)),
            "beats",
            "usable");
    assertThat(verdicts)
        .allMatch(v -> Signals.hasRightRate(v, heart) && !v.channel().equals("ECG1"))
        .noneMatch(v -> v.channels().get(0).grade().isAtLeast(Grade.BEATS));
    assertThat(Signals.beats(verdicts)).containsExactly(heart.beats().seconds(), within(0.02));
    assertThat(verdicts.stream().flatMapToDouble(v -> Arrays.stream(v.listed().pBeats())))
        .hasSameSizeAs(heart.beats().seconds())
        .allMatch(p -> p > 0.9 && p <= 1);
  }

  @Test
  void aLostPacketLeavesTheRateAndTheIntervalsThatItDoesNotTouch() {
    Heart heart = Signals.heart(Rhythm.SINUS, 70, 120, RATE_HZ);
    double[] lead = Signals.lead(heart, 0);
    SeededRandom random = new SeededRandom(1);
    List<Integer> losses = new ArrayList<>();
    for (int start = 0; start < lead.length; start += 10 * RATE_HZ) {
      losses.add(start + random.below(10 * RATE_HZ - 140));
    }
    losses.forEach(from -> Arrays.fill(lead, from, from + 140, Double.NaN));
    List<Verdict> verdicts = verdicts(Signals.ecg(RATE_HZ, lead), "beats", "trusted");
    assertThat(verdicts).allMatch(v -> v.reason() == Reason.MISSING && v.grade() == Grade.RATE);
    assertOnlyTruth(verdicts, heart);
    // A loss of 0.56 s touches two intervals at most, and three where it ends at a beat.
    assertThat(intervals(verdicts)).isGreaterThan(heart.beats().seconds().length - 1 - 2 * 12 - 2);
    for (Verdict verdict : verdicts) {
      for (int b = 0; b < verdict.beatSeconds().length; b++) {
        double end = verdict.beatSeconds()[b] * RATE_HZ;
        double start = end - verdict.intervalSeconds()[b] * RATE_HZ;
        assertThat(losses).noneMatch(from -> from < end && from + 140 > start);
      }
    }
    assertThat(verdicts(Signals.ecg(RATE_HZ, lead), "rate", "usable"))
        .allMatch(v -> Signals.hasRightRate(v, heart));
  }

  @Test
  void aLostPacketDoesNotTurnAPauseIntoARate() {
    Heart heart = Signals.heart(Rhythm.SINUS, 70, 30, RATE_HZ);
    double[] lead = Signals.lead(heart, 0);
    double[] waves =
        Samples.scaled(HeartWaves.blockedP(new SeededRandom(1), 11 * RATE_HZ, RATE_HZ), 120);
    Samples.addScaled(waves, Waves.white(new SeededRandom(2), waves.length), 3);
    System.arraycopy(waves, 0, lead, 95 * RATE_HZ / 10, waves.length);
    Arrays.fill(lead, 14 * RATE_HZ, 14 * RATE_HZ + 60, Double.NaN);
    Verdict pause = verdicts(Signals.ecg(RATE_HZ, lead), "rate", "trusted").get(1);
    assertThat(pause.grade()).isEqualTo(Grade.NONE);
    assertThat(pause.beatSeconds()).isEmpty();
  }

  @Test
  void aCleanStripUnderTenSecondsHasTrustedBeatsAndNoVerdict() {
    Heart heart = Signals.heart(Rhythm.SINUS, 70, 9.9, RATE_HZ);
    List<Verdict> verdicts =
        verdicts(Signals.ecg(RATE_HZ, Signals.lead(heart, 0)), "beats", "trusted");
    assertThat(Signals.reasons(verdicts)).containsExactly("short");
    assertThat(Signals.beats(verdicts))
        .containsExactly(heart.beats().between(0.05, 9.85), within(0.02));
  }

  @Test
  void listingTheTrustedBeatsChangesNoVerdict() {
    List<Verdict> usable = verdicts(Signals.armband(4, 300), "beats", "usable");
    List<Verdict> trusted = verdicts(Signals.armband(4, 300), "beats", "trusted");
    assertThat(trusted.stream().map(v -> List.of(v.reasonText(), v.grade(), v.channels())))
        .isEqualTo(
            usable.stream().map(v -> List.of(v.reasonText(), v.grade(), v.channels())).toList());
    assertThat(Signals.beats(trusted)).contains(Signals.beats(usable));
    assertThat(intervals(trusted)).isGreaterThan(intervals(usable) + 10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {140, 170, 210})
  void aNewbornsBeatsAreMarkedOnTheirQrsComplexes(double bpm) throws IOException {
    // An adult's heart at 70 bpm, played that much faster.
    double rateHz = 200 * bpm / 70;
    Heart adult = Signals.heart(Rhythm.SINUS, 70, 30 * bpm / 70, 200);
    Recording recording = Signals.ecg(rateHz, Signals.lead(adult, 0));
    List<Verdict> verdicts = new ArrayList<>();
    assertThat(Signals.warnings(recording, verdicts)).isEmpty();
    double[] truth = Samples.scaled(adult.beats().seconds(), 70 / bpm);
    double[] found = new ReferenceBeats(Signals.beats(verdicts)).between(truth[1] - 0.1, 29.8);
    double[] expected = new ReferenceBeats(truth).between(truth[1] - 0.1, 29.8);
    KnownFailures.check(
        "newborn at " + (int) bpm + " bpm",
        () -> assertThat(found).containsExactly(expected, within(0.02)));
  }

  @ParameterizedTest
  @CsvSource({"15000, 0.5, 0.15", "-4000, 0.2, 0.03", "30000, 1, 0.3"})
  void aSwingAtTheStartHoldsNoFalseBeat(double size, double fallSeconds, double riseSeconds) {
    Heart heart = Signals.heart(Rhythm.SINUS, 60, 20, RATE_HZ);
    double[] lead = Signals.lead(heart, 0);
    for (int i = 0; i < lead.length; i++) {
      double t = (double) i / RATE_HZ;
      lead[i] += 2 * size * (Math.exp(-t / fallSeconds) - 0.9 * Math.exp(-t / riseSeconds));
    }
    List<Verdict> verdicts = verdicts(Signals.ecg(RATE_HZ, lead), "beats", "trusted");
    assertOnlyTruth(verdicts, heart);
    assertThat(verdicts.get(0).beatSeconds()).hasSizeGreaterThanOrEqualTo(8);
  }

  @Test
  void aFrontEndThatPassesNoTWaveGivesBeatsAndAWarning() throws IOException {
    double[] lead = Signals.lead(Signals.heart(Rhythm.SINUS, 70, 60, RATE_HZ), 0);
    for (int pole = 0; pole < 3; pole++) {
      Waves.lowPass(Waves.highPass(lead, 8, RATE_HZ), 20, RATE_HZ);
    }
    List<Verdict> verdicts = new ArrayList<>();
    assertThat(Signals.warnings(Signals.ecg(RATE_HZ, lead), verdicts))
        .singleElement()
        .asString()
        .contains("no P or T wave");
    assertThat(verdicts).extracting(Verdict::grade).containsOnly(Grade.BEATS);
  }

  @Test
  void aModelWithNoFusionGivesNoProbability() {
    double[] lead = Signals.lead(Signals.heart(Rhythm.SINUS, 70, 10, RATE_HZ), 0);
    Verdict verdict =
        Signals.verdicts(Model.shipped("default-v2"), Signals.ecg(RATE_HZ, lead)).get(0);
    assertThat(verdict.listed().pBeats()).hasSizeGreaterThan(9).containsOnly(Double.NaN);
  }
}

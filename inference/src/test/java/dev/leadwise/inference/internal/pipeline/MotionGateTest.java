package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.roles.RoleChoice;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MotionGateTest {
  private final double[] clean = Signals.lead(Signals.heart(Rhythm.SINUS, 70, 10, 250), 0);

  /** Three equal axes with that power in their sum, around gravity. */
  private static Verdict verdict(
      Model model, Thresholds thresholds, double[] lead, double powerG2, String unit, double perG) {
    double[] axis =
        IntStream.range(0, 500)
            .mapToDouble(
                i -> perG * (0.577 + Math.sqrt(2 * powerG2) / 3 * Math.sin(2 * Math.PI * i / 25)))
            .toArray();
    List<Channel> channels =
        List.of(
            new Channel("ECG", "uV", 250),
            new Channel("AccX", unit, 50),
            new Channel("AccY", unit, 50),
            new Channel("AccZ", unit, 50));
    return Signals.verdicts(
            new Settings(model, thresholds, RoleChoice.FROM_LABELS, ReadOptions.NONE),
            new MemoryRecording(channels, List.of(lead, axis, axis, axis)),
            1)
        .get(0);
  }

  @ParameterizedTest
  @CsvSource({"g, 1", "mg, 1000", "m/s², 9.80665"})
  void thePapersGateIsAVetoAtItsThresholdInAnyUnit(String unit, double perG) {
    Verdict still = verdict(Signals.PAPER, Signals.PAPER.thresholds(), clean, 0.0286, unit, perG);
    Verdict moving = verdict(Signals.PAPER, Signals.PAPER.thresholds(), clean, 0.0287, unit, perG);
    assertThat(still.accPowerG2()).isCloseTo(0.0286, within(1e-9));
    assertThat(still.usable()).isTrue();
    assertThat(moving.reason()).isEqualTo(Reason.MOTION);
    assertThat(moving.channels().get(0).usable()).as("the ECG's own verdict").isTrue();
  }

  @Test
  void theSoftGateDemandsAHigherProbability() {
    Verdict swaying = verdict(Signals.DEFAULT, Signals.DEFAULT.thresholds(), clean, 0.1, "g", 1);
    assertThat(swaying.usable()).isTrue();
    Thresholds higher = new Thresholds(0.5, 0.02864, swaying.best().pClean() + 1e-8);
    assertThat(verdict(Signals.DEFAULT, higher, clean, 0.1, "g", 1).reason())
        .isEqualTo(Reason.MOTION);
    assertThat(verdict(Signals.DEFAULT, higher, clean, 0.01, "g", 1).usable()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"60, MOTION", "120, MOTION", "97, "})
  void withNoGradingBeatsThatKeepTimeWithTheStepsAreNoPulse(double bpm, Reason reason) {
    // The accelerometer swings twice a second, and these jolts are shaped exactly like heart beats.
    double[] jolts = Signals.lead(Signals.heart(Rhythm.PACED, bpm, 10, 250), 0);
    Thresholds lenient = new Thresholds(0.5, 0.02864, 0.5);
    Model model = Model.shipped("default-v1");
    assertThat(verdict(model, lenient, jolts, 0.01, "g", 1).usable()).isTrue();
    assertThat(verdict(model, lenient, jolts, 0.3, "g", 1).reason()).isEqualTo(reason);
  }

  @Test
  void motionDoesNotHideThatALeadIsDead() {
    assertThat(
            verdict(Signals.PAPER, Signals.PAPER.thresholds(), new double[2500], 0.1, "g", 1)
                .reason())
        .isEqualTo(Reason.FLAT);
  }
}

package dev.leadwise.features.fusion;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.checks.DeadStretch;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How well the witnesses together could see a beat, at each step of a segment.
 *
 * @param noise the least level among those that recorded the step; 1 where none did
 * @param deflection the largest value there on the quietest of them, over the size of its beats
 * @param losses the stretches of the window that no witness recorded
 * @param ventricular the witnesses' mean probability of a ventricular rhythm
 */
record Visibility(
    double[] noise, double[] deflection, List<DeadStretch> losses, double ventricular, int leads) {
  private static final int STEP_SAMPLES = Window.RATE_HZ / Detection.Evidence.RATE_HZ;

  static Visibility of(List<Witness> witnesses) {
    double[] noise = new double[Detection.Evidence.STEPS];
    double[] deflection = new double[noise.length];
    for (int step = 0; step < noise.length; step++) {
      double seconds = (step + 0.5) / Detection.Evidence.RATE_HZ;
      Witness quietest = null;
      noise[step] = 1;
      for (Witness witness : witnesses) {
        if (witness.evidence().noise()[step] <= noise[step] && witness.secondsToLoss(seconds) > 0) {
          quietest = witness;
          noise[step] = witness.evidence().noise()[step];
        }
      }
      if (quietest != null) {
        int from = Window.START + step * STEP_SAMPLES;
        deflection[step] =
            Samples.largest(quietest.window(), from, from + STEP_SAMPLES) / quietest.beatSize();
      }
    }
    return new Visibility(
        noise,
        deflection,
        witnesses.stream().map(Witness::losses).reduce(Visibility::common).orElseThrow(),
        witnesses.stream()
            .mapToDouble(w -> Samples.mean(w.evidence().ventricular()))
            .average()
            .orElseThrow(),
        (int) witnesses.stream().filter(Witness::recorded).count());
  }

  /**
   * The time that both have lost. Losses that nearly meet count as overlapping, since neither sees
   * a beat at the cut.
   */
  private static List<DeadStretch> common(List<DeadStretch> first, List<DeadStretch> second) {
    List<DeadStretch> both = new ArrayList<>();
    for (DeadStretch a : first) {
      for (DeadStretch b : second) {
        double from = Math.max(a.fromSeconds(), b.fromSeconds());
        double to = Math.min(a.toSeconds(), b.toSeconds());
        if (to > from - 2 * Witness.CUT_SECONDS) {
          both.add(new DeadStretch(Math.min(from, to), Math.max(from, to), a.fault()));
        }
      }
    }
    return both;
  }

  /** Whether any of the time between the two was lost. */
  boolean hasLoss(double fromSeconds, double toSeconds) {
    for (DeadStretch loss : losses) {
      if (loss.fromSeconds() < toSeconds && loss.toSeconds() > fromSeconds) {
        return true;
      }
    }
    return false;
  }

  /** Over the steps that were recorded. */
  double meanNoise() {
    return Arrays.stream(noise).filter(level -> level < 1).average().orElse(1);
  }
}

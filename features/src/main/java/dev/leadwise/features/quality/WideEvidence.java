package dev.leadwise.features.quality;

import dev.leadwise.features.beats.NoiseLevel;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.List;

/**
 * Features of what a wide network saw, and of the powers that turn its noise levels into an SNR.
 */
final class WideEvidence {
  private static final int QRS_REACH = (int) (0.08 * Window.RATE_HZ);

  static final List<Feature> FEATURES =
      List.of(
          BeatEvidence.evidence("ventricular_level", e -> Math.sqrt(Samples.mean(e.ventricular()))),
          BeatEvidence.evidence("wide_noise_level", e -> Samples.mean(e.wideNoise())),
          BeatEvidence.evidence("noise_db", e -> meanPowerDb(e.noise())),
          BeatEvidence.evidence("wide_noise_db", e -> meanPowerDb(e.wideNoise())),
          new Feature("power_db", o -> decibels(power(o.window()) / Math.pow(qrsSize(o), 2))),
          new Feature("wide_gain_db", o -> decibels(power(o.bands().wide()) / power(o.window()))),
          new Feature("adapted_db", o -> decibels(o.adaptedShare() + 1e-3)));

  private WideEvidence() {}

  private static double decibels(double ratio) {
    return 10 * Math.log10(ratio);
  }

  private static double power(double[] window) {
    return Samples.variance(window, Window.START, Window.END);
  }

  /**
   * The mean noise power, relative to QRS complexes of size 1. The level changes slowly, so every
   * other value is enough.
   */
  private static double meanPowerDb(double[] levels) {
    double sum = 0;
    for (int i = 0; i < levels.length; i += 2) {
      sum += NoiseLevel.power(levels[i]);
    }
    return decibels(2 * sum / levels.length);
  }

  /** The median from peak to peak; with no beats, the segment's whole range. */
  private static double qrsSize(Observation observation) {
    double[] x = observation.window();
    double[] sizes = observation.detection().inSegment();
    for (int b = 0; b < sizes.length; b++) {
      int at = Window.index(sizes[b]);
      sizes[b] = Samples.extremes(x, at - QRS_REACH, at + QRS_REACH).range();
    }
    return sizes.length > 0
        ? Samples.median(sizes)
        : Samples.extremes(x, Window.START, Window.END).range();
  }
}

package dev.leadwise.training.grading;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.training.scenes.Scene;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The SNR of a scene's candidates, from the heart and the noise that went into it. */
public final class TrueSnr {
  /**
   * The range of the true SNR. Below it no heart is visible, and above it the recorded hearts' own
   * noise dominates.
   */
  private static final double LEAST_DB = -10;

  private static final double MOST_DB = 35;

  private TrueSnr() {}

  /** Of a lead, in dB. */
  public static double ofLead(Scene scene, int lead, Function<Bands, double[]> band) {
    return decibels(
        power(band.apply(scene.hearts().get(lead))), power(band.apply(scene.noises().get(lead))));
  }

  /**
   * Of a synthesized channel: what no sum of the leads' hearts explains is noise, distortion too.
   */
  public static double ofSynthesized(Scene scene, Bands channel, Function<Bands, double[]> band) {
    double[] left = Window.segment(band.apply(channel));
    double total = Samples.variance(left);
    List<double[]> basis = new ArrayList<>();
    for (Bands heart : scene.hearts()) {
      double[] axis = Window.segment(band.apply(heart));
      double whole = Samples.variance(axis);
      basis.forEach(earlier -> removeAlong(earlier, axis));
      if (Samples.variance(axis) > 1e-6 * whole) {
        basis.add(axis);
        removeAlong(axis, left);
      }
    }
    return decibels(total - Samples.variance(left), Samples.variance(left));
  }

  private static void removeAlong(double[] axis, double[] x) {
    Samples.addScaled(
        x, axis, -Samples.dot(x, axis, 0, x.length) / Samples.dot(axis, axis, 0, x.length));
  }

  private static double power(double[] window) {
    return Samples.variance(window, Window.START, Window.END);
  }

  private static double decibels(double heart, double noise) {
    return heart > 0
        ? Math.max(LEAST_DB, Math.min(MOST_DB, 10 * Math.log10(heart / noise)))
        : LEAST_DB;
  }
}

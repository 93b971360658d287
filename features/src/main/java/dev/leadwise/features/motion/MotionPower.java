package dev.leadwise.features.motion;

import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Samples;
import java.util.List;

/** The accelerometer's power, var(x + y + z): equation 1 of Lázaro et al. 2020. */
public final class MotionPower {
  private MotionPower() {}

  /**
   * The power in the segment, in the square of the axes' unit. An axis that is {@linkplain #isDead
   * dead} is left out, and with no other the power is NaN. An axis at another rate than the first
   * gives its nearest sample.
   */
  public static double of(List<RawWindow> axes) {
    List<RawWindow> live = axes.stream().filter(axis -> !isDead(axis)).toList();
    if (live.isEmpty()) {
      return Double.NaN;
    }
    double[] means = live.stream().mapToDouble(MotionPower::mean).toArray();
    RawWindow first = live.get(0);
    double[] sums = new double[first.end() - first.start()];
    int count = 0;
    for (int i = first.start(); i < first.end(); i++) {
      double seconds = first.firstSeconds() + i / first.rateHz();
      double sum = 0;
      boolean measured = false;
      for (int a = 0; a < means.length; a++) {
        double sample = live.get(a).nearest(seconds);
        // A lost sample is replaced by its axis's mean, so that losing gravity's part makes no
        // step.
        sum += Double.isNaN(sample) ? means[a] : sample;
        measured |= !Double.isNaN(sample);
      }
      if (measured) {
        sums[count++] = sum;
      }
    }
    return count < 2 ? Double.NaN : Samples.variance(sums, 0, count);
  }

  /** Whether an axis lacks more than half of the segment. */
  public static boolean isDead(RawWindow axis) {
    int present = 0;
    for (int i = axis.start(); i < axis.end(); i++) {
      present += Double.isNaN(axis.samples()[i]) ? 0 : 1;
    }
    return present == 0 || 2 * present < axis.end() - axis.start();
  }

  private static double mean(RawWindow axis) {
    double sum = 0;
    int count = 0;
    for (int i = axis.start(); i < axis.end(); i++) {
      if (!Double.isNaN(axis.samples()[i])) {
        sum += axis.samples()[i];
        count++;
      }
    }
    return sum / count;
  }
}

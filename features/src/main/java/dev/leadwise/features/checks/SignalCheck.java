package dev.leadwise.features.checks;

import dev.leadwise.features.signal.RawWindow;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the checks found in one channel's window. No check needs the gain or the converter's range.
 *
 * @param fault why the segment is rejected, or null
 * @param bridged the window with each dead stretch replaced by a straight line, so that a fault in
 *     a margin does not ring into the segment
 */
public record SignalCheck(@Nullable Fault fault, double[] bridged) {
  /** A dead stretch this short cannot hide a QRS complex. */
  private static final double BRIDGED_SECONDS = 0.04;

  private static final int LEAST_LEVELS = 4;
  private static final double MOST_BRIDGED_SHARE = 0.1;
  private static final double MOST_SHARE_AT_RAILS = 0.1;

  public static SignalCheck of(RawWindow window) {
    DeadStretches dead = new DeadStretches(window);
    List<DeadStretches.Stretch> stretches = dead.find();
    double[] samples = stretches.isEmpty() ? window.samples() : window.samples().clone();
    Set<Fault> faults = EnumSet.noneOf(Fault.class);
    int lost = 0;
    for (DeadStretches.Stretch stretch : stretches) {
      Arrays.fill(samples, stretch.from(), stretch.to(), Double.NaN);
      int inside = Math.min(stretch.to(), window.end()) - Math.max(stretch.from(), window.start());
      lost += Math.max(0, inside);
      if (inside > BRIDGED_SECONDS * window.rateHz()) {
        faults.add(stretch.fault());
      }
    }
    int length = window.end() - window.start();
    if (faults.isEmpty() && lost > MOST_BRIDGED_SHARE * length) {
      faults.add(Fault.MISSING);
    }
    if (faults.isEmpty() && hasFewLevels(window)) {
      faults.add(Fault.FLAT);
    }
    if (dead.restsAtRails(MOST_SHARE_AT_RAILS * length)) {
      faults.add(Fault.CLIPPED);
    }
    if (!stretches.isEmpty()) {
      bridge(samples, (int) Math.round(window.rateHz() / 50));
    }
    return new SignalCheck(faults.stream().findFirst().orElse(null), samples);
  }

  /**
   * A converter that only flickers between neighbouring steps makes spikes that look like beats.
   */
  private static boolean hasFewLevels(RawWindow window) {
    double[] levels = new double[LEAST_LEVELS];
    int count = 0;
    for (int i = window.start(); i < window.end() && count < LEAST_LEVELS; i++) {
      levels[count] = window.samples()[i];
      int known = 0;
      while (known < count && levels[known] != levels[count]) {
        known++;
      }
      count += known == count && !Double.isNaN(levels[count]) ? 1 : 0;
    }
    return count < LEAST_LEVELS;
  }

  /**
   * Fills each run of NaN. A long one is anchored on the mean of a mains cycle at either side,
   * because holding a single sample of hum would make a step.
   */
  private static void bridge(double[] x, int cycle) {
    int from = 0;
    while (from < x.length) {
      int to = from;
      while (to < x.length && Double.isNaN(x[to])) {
        to++;
      }
      if (to > from) {
        int reach = to - from > 2 * cycle ? cycle : 1;
        double before = level(x, from - reach, from);
        double after = level(x, to, to + reach);
        double left = Double.isNaN(before) ? (Double.isNaN(after) ? 0 : after) : before;
        double right = Double.isNaN(after) ? left : after;
        for (int i = from; i < to; i++) {
          x[i] = left + (right - left) * (i - from + 1) / (to - from + 1);
        }
      }
      from = to + 1;
    }
  }

  private static double level(double[] x, int from, int to) {
    return Arrays.stream(x, Math.max(0, from), Math.min(x.length, to))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}

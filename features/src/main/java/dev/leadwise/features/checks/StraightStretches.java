package dev.leadwise.features.checks;

import dev.leadwise.features.signal.RawWindow;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where a logger has bridged a loss with a straight line.
 *
 * <p>A line that is rounded to a converter's steps rises by one of two neighbouring amounts at each
 * sample, and stays within a step of its chord. Real signal fails that within a few samples, so a
 * window costs a few comparisons for each sixth of a second.
 */
final class StraightStretches {
  private static final double SHORTEST_SECONDS = 0.35;

  /**
   * Between two beats, a smooth or coarsely rounded signal may be as straight for a while. A line
   * in such a signal must last this long and rise steeply, or last twice as long.
   */
  private static final double SHORTEST_IN_SMOOTH_SIGNAL_SECONDS = 0.5;

  private static final double STEEP_RISE_STEPS = 12;
  private static final double LEAST_RISE_STEPS = 3.5;

  private static final double LEAST_ROUGH_SHARE = 0.3;

  /** The relative error allowed in a value: twice the rounding of single precision. */
  private static final double PRECISION = 5e-7;

  private final double[] x;
  private final double rateHz;

  /** The least and the greatest rise from one sample to the next in the current run. */
  private double least;

  private double most;
  private double slack;

  private StraightStretches(RawWindow window) {
    x = window.samples();
    rateHz = window.rateHz();
  }

  static List<DeadStretches.Stretch> find(RawWindow window) {
    return new StraightStretches(window).find();
  }

  private List<DeadStretches.Stretch> find() {
    List<DeadStretches.Stretch> found = new ArrayList<>();
    int stride = (int) Math.max(8, SHORTEST_SECONDS / 2 * rateHz);
    for (int probe = 0; probe + stride < x.length; probe += stride) {
      least = x[probe + 1] - x[probe];
      most = least;
      slack = PRECISION * Math.max(Math.abs(x[probe]), Math.abs(x[probe + stride]));
      int last = probe + 1;
      while (last + 1 < x.length && continues(last)) {
        last++;
      }
      if (last - probe >= stride) {
        int first = probe;
        while (first > Math.max(0, probe - stride) && continues(first - 1)) {
          first--;
        }
        if (last - first >= Math.max(2 * stride, SHORTEST_SECONDS * rateHz)
            && isBridge(first, last)) {
          found.add(new DeadStretches.Stretch(first + 1, last, Fault.MISSING));
        }
        probe = last - stride;
      }
    }
    return found;
  }

  /** Whether the rise after this sample is one of the run's two, or becomes its second. */
  private boolean continues(int sample) {
    double rise = x[sample + 1] - x[sample];
    double allowed = slack + PRECISION * Math.abs(x[sample]);
    if (Math.abs(rise - least) <= allowed || Math.abs(rise - most) <= allowed) {
      return true;
    }
    if (least != most || Double.isNaN(rise)) {
      return false;
    }
    least = Math.min(least, rise);
    most = Math.max(most, rise);
    return true;
  }

  /** The ends are left out of the test, since real samples there may fit by chance. */
  private boolean isBridge(int first, int last) {
    int from = first + (last - first) / 8;
    int to = last - (last - first) / 8;
    double rounding = 2 * PRECISION * Math.max(Math.abs(x[from]), Math.abs(x[to]));
    double step = 0;
    double furthest = 0;
    double slope = (x[to] - x[from]) / (to - from);
    for (int i = from + 1; i < to; i++) {
      step = Math.max(step, Math.abs(x[i + 1] - 2 * x[i] + x[i - 1]));
      furthest = Math.max(furthest, Math.abs(x[i] - x[from] - slope * (i - from)));
    }
    double rise = Math.abs(x[to] - x[from]);
    // A level line is a flat stretch, and so is one with a single jump in it.
    if (furthest > step + rounding || rise <= 1.5 * step + 10 * rounding) {
      return false;
    }
    double shortest = SHORTEST_IN_SMOOTH_SIGNAL_SECONDS * rateHz;
    return (last - first >= shortest && rise > STEEP_RISE_STEPS * step)
        || (last - first >= 2 * shortest && rise > LEAST_RISE_STEPS * step)
        || isRoughAround(first, last, step + rounding);
  }

  /**
   * Whether many samples, within a second on either side, bend by more than the line's own
   * rounding.
   */
  private boolean isRoughAround(int first, int last, double step) {
    int reach = (int) rateHz;
    int count = 0;
    int rough = 0;
    for (int i = Math.max(1, first - reach);
        i < Math.min(x.length - 1, last + reach);
        i = i == first ? last : i + 1) {
      count++;
      rough += Math.abs(x[i + 1] - 2 * x[i] + x[i - 1]) > 1.5 * step ? 1 : 0;
    }
    return rough > LEAST_ROUGH_SHARE * count;
  }
}

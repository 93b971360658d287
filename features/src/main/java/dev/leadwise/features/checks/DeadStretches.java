package dev.leadwise.features.checks;

import dev.leadwise.features.kernels.Extremes;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds where a raw window is missing, follows a straight line, holds one value, or rests on a rail
 * of its converter.
 */
final class DeadStretches {
  /** Longer than the top of a clipped QRS complex, which still shows when the beat was. */
  private static final double CLIPPED_SECONDS = 0.1;

  private static final double SHORTEST_FLAT_SECONDS = 0.25;
  private static final double ALWAYS_FLAT_SECONDS = 2;

  /** A rail is an extreme this far from the median, as a share of the window's range. */
  private static final double RAIL_DISTANCE = 0.1;

  record Stretch(int from, int to, Fault fault) {}

  private record Run(int from, int to) {
    int length() {
      return to - from;
    }
  }

  private final RawWindow window;
  private final double[] x;
  private final double low;
  private final double high;
  private final boolean whole;
  private double median = Double.NaN;

  DeadStretches(RawWindow window) {
    this.window = window;
    x = window.samples();
    Extremes extremes = Samples.extremes(x, 0, x.length);
    low = extremes.min();
    high = extremes.max();
    whole = !Double.isNaN(Samples.mean(x));
  }

  List<Stretch> find() {
    List<Stretch> found = new ArrayList<>();
    List<Run> held = new ArrayList<>();
    int shortest = (int) Math.max(2, Math.ceil(SHORTEST_FLAT_SECONDS / 4 * window.rateHz()));

    for (int from = 0, to; from < x.length; from = to) {
      if (whole && from + shortest < x.length && x[from + shortest - 2] != x[from + shortest - 1]) {
        // Fast path: these two samples differ, so no long enough run starts at or before the first.
        to = from + shortest - 1;
        continue;
      }
      boolean missing = Double.isNaN(x[from]);
      to = from + 1;
      while (to < x.length && (missing ? Double.isNaN(x[to]) : x[to] == x[from])) {
        to++;
      }
      if (missing) {
        found.add(new Stretch(from, to, Fault.MISSING));
      } else if (to - from >= shortest) {
        held.add(new Run(from, to));
      }
    }
    double flatLength = held.isEmpty() ? 0 : flatLength(held);
    for (Run run : held) {
      if (run.length() >= CLIPPED_SECONDS * window.rateHz() && isRail(x[run.from])) {
        // A restart fills with zeros, which lie below a signal that has an offset.
        found.add(new Stretch(run.from, run.to, x[run.from] == 0 ? Fault.FLAT : Fault.CLIPPED));
      } else if (run.length() >= flatLength) {
        found.add(new Stretch(run.from, run.to, Fault.FLAT));
      }
    }
    found.addAll(StraightStretches.find(window));
    return found;
  }

  /** A coarse converter holds its value between all beats, so a flat run must be unusually long. */
  private double flatLength(List<Run> held) {
    int usual =
        held.stream()
            .map(Run::length)
            .sorted(Comparator.reverseOrder())
            .skip(3)
            .findFirst()
            .orElse(0);
    double rateHz = window.rateHz();
    return Math.max(
        SHORTEST_FLAT_SECONDS * rateHz, Math.min(ALWAYS_FLAT_SECONDS * rateHz, 4.0 * usual));
  }

  /**
   * Whether more than that many of the segment's samples repeat a rail.
   *
   * @param samples the window's, or a copy with NaN for those that are not to count
   */
  boolean restsAtRails(double[] samples, double most) {
    int atLow = 0;
    int atHigh = 0;
    for (int i = window.start() + 1; i < window.end(); i++) {
      if (samples[i] == low && samples[i - 1] == low) {
        atLow++;
      } else if (samples[i] == high && samples[i - 1] == high) {
        atHigh++;
      }
    }
    return atLow + atHigh > most && (isRail(low) ? atLow : 0) + (isRail(high) ? atHigh : 0) > most;
  }

  private boolean isRail(double value) {
    if (value != low && value != high) {
      return false;
    }
    if (Double.isNaN(median)) {
      median = Samples.median(whole ? x : Arrays.stream(x).filter(Double::isFinite).toArray());
    }
    return Math.abs(value - median) > RAIL_DISTANCE * (high - low);
  }
}

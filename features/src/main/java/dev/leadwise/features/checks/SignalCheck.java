package dev.leadwise.features.checks;

import dev.leadwise.features.signal.RawWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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
 * @param stretches every dead stretch of the window, however short, in the order of their starts.
 *     They may overlap. Time beyond either end of the recording is missing
 * @param onlyStretches whether there is a fault, and the rest of the segment passes the checks: it
 *     has enough levels, and does not rest at the rails
 * @param repeats whether some of the segment's samples are an exact repeat of earlier ones
 */
public record SignalCheck(
    @Nullable Fault fault,
    double[] bridged,
    List<DeadStretch> stretches,
    boolean onlyStretches,
    boolean repeats) {
  /** A dead stretch this short cannot hide a QRS complex. */
  private static final double BRIDGED_SECONDS = 0.04;

  private static final int LEAST_LEVELS = 4;
  private static final double MOST_BRIDGED_SHARE = 0.1;
  private static final double MOST_SHARE_AT_RAILS = 0.1;

  public static SignalCheck of(RawWindow window) {
    DeadStretches dead = new DeadStretches(window);
    List<DeadStretches.Stretch> repeated = RepeatedStretches.find(window);
    List<DeadStretches.Stretch> stretches = new ArrayList<>(dead.find());
    stretches.addAll(repeated);
    stretches.sort(Comparator.comparingInt(DeadStretches.Stretch::from));
    double[] samples = stretches.isEmpty() ? window.samples() : window.samples().clone();
    Set<Fault> faults = EnumSet.noneOf(Fault.class);
    int lost = 0;
    for (DeadStretches.Stretch stretch : stretches) {
      Arrays.fill(samples, stretch.from(), stretch.to(), Double.NaN);
      int inside = samplesInSegment(window, stretch);
      lost += inside;
      if (inside > BRIDGED_SECONDS * window.rateHz()) {
        faults.add(stretch.fault());
      }
    }
    int length = window.end() - window.start();
    if (faults.isEmpty() && lost > MOST_BRIDGED_SHARE * length) {
      faults.add(Fault.MISSING);
    }
    if (faults.isEmpty() && hasFewLevels(window, window.samples())) {
      faults.add(Fault.FLAT);
    }
    if (dead.restsAtRails(window.samples(), MOST_SHARE_AT_RAILS * length)) {
      faults.add(Fault.CLIPPED);
    }
    boolean onlyStretches =
        !faults.isEmpty()
            && !hasFewLevels(window, samples)
            && !dead.restsAtRails(samples, MOST_SHARE_AT_RAILS * (length - lost));
    if (!stretches.isEmpty()) {
      bridge(samples, (int) Math.round(window.rateHz() / 50));
    }
    return new SignalCheck(
        faults.stream().findFirst().orElse(null),
        samples,
        stretches.stream().map(stretch -> inSeconds(window, stretch)).toList(),
        onlyStretches,
        repeated.stream().anyMatch(stretch -> samplesInSegment(window, stretch) > 0));
  }

  /**
   * A converter that only flickers between neighbouring steps makes spikes that look like beats.
   */
  private static boolean hasFewLevels(RawWindow window, double[] samples) {
    return !Levels.reach(LEAST_LEVELS, samples, window.start(), window.end());
  }

  private static int samplesInSegment(RawWindow window, DeadStretches.Stretch stretch) {
    return Math.max(
        0, Math.min(stretch.to(), window.end()) - Math.max(stretch.from(), window.start()));
  }

  private static DeadStretch inSeconds(RawWindow window, DeadStretches.Stretch stretch) {
    return new DeadStretch(
        window.firstSeconds() + stretch.from() / window.rateHz(),
        window.firstSeconds() + stretch.to() / window.rateHz(),
        stretch.fault());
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

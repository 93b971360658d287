package dev.leadwise.features.hrv;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The intervals between beats, and which of them are normal. Some may be unknown.
 *
 * <p>An interval is not normal if it is too far from the median of the eleven around it. Nor is the
 * one after a short interval, since that starts at the early beat.
 */
public final class Intervals {
  private static final int NEIGHBOURS = 5;
  private static final double MOST_CHANGE = 0.2;

  /** Lipponen and Tarvainen 2019 allow 5.2 quartile deviations of the 91 intervals around. */
  private static final double QUARTILE_DEVIATIONS = 5.2;

  private static final int SPREAD_NEIGHBOURS = 45;

  /** Breathing and the baroreflex make neighbours alike. Ectopic beats and AF do not. */
  private static final double LEAST_SMOOTHNESS = 0.3;

  private final double[] ends;
  private final double[] seconds;

  /** Whether an interval starts where the one before it ends. */
  private final boolean[] follows;

  private final boolean[] normal;

  private Intervals(double[] beatSeconds, double[] intervalSeconds, boolean adaptive) {
    int[] known =
        IntStream.range(0, beatSeconds.length).filter(b -> intervalSeconds[b] > 0).toArray();
    ends = Arrays.stream(known).mapToDouble(b -> beatSeconds[b]).toArray();
    seconds = Arrays.stream(known).mapToDouble(b -> intervalSeconds[b]).toArray();
    follows = new boolean[known.length];
    normal = new boolean[known.length];
    double[] changes = new double[known.length];
    for (int i = 0; i < known.length; i++) {
      follows[i] = i > 0 && known[i - 1] == known[i] - 1;
      changes[i] = seconds[i] / Samples.median(around(seconds, i, NEIGHBOURS)) - 1;
    }
    boolean afterEarly = false;
    for (int i = 0; i < known.length; i++) {
      double step = follows[i] ? seconds[i] / seconds[i - 1] - 1 : 0;
      boolean usual = Math.abs(changes[i]) <= MOST_CHANGE;
      boolean early = changes[i] < 0;
      if (adaptive && !(usual && Math.abs(step) <= MOST_CHANGE)) {
        double[] near = around(changes, i, SPREAD_NEIGHBOURS);
        if (isWideSwing(near)) {
          // At the top of a swing, an early beat's interval lies near the median.
          boolean abrupt = Math.abs(step) > limit(stepSizes(near)) && normal[i - 1];
          usual = !abrupt && Math.abs(changes[i]) <= limit(near);
          early = abrupt ? step < 0 : early;
        }
      }
      normal[i] = usual && !(afterEarly && follows[i]);
      afterEarly = !usual && early;
    }
  }

  /** For an unbroken series of beats. An interval may differ from the median by 20%. */
  public Intervals(double[] beatSeconds) {
    this(beatSeconds, differences(beatSeconds), false);
  }

  /**
   * With a limit that adapts, after Lipponen and Tarvainen 2019. Unlike theirs it is never under
   * 20%, and it widens only where the intervals change smoothly, so frequent ectopic beats cannot
   * widen it.
   *
   * @param intervalSeconds for each beat, the time since the one before; NaN where that is unknown
   */
  public static Intervals withGaps(double[] beatSeconds, double[] intervalSeconds) {
    return new Intervals(beatSeconds, intervalSeconds, true);
  }

  /** For each beat, the time since the one before, and NaN for the first. */
  public static double[] differences(double[] beatSeconds) {
    double[] intervals = new double[beatSeconds.length];
    Arrays.setAll(intervals, b -> b == 0 ? Double.NaN : beatSeconds[b] - beatSeconds[b - 1]);
    return intervals;
  }

  private static double[] around(double[] values, int at, int reach) {
    return Arrays.copyOfRange(
        values, Math.max(0, at - reach), Math.min(values.length, at + reach + 1));
  }

  /** Whether intervals swing widely and smoothly about their median, as in deep breathing. */
  private static boolean isWideSwing(double[] changes) {
    // Only the signs are used, so that one ectopic beat cannot dominate.
    double smoothness =
        IntStream.range(1, changes.length)
            .mapToDouble(n -> Math.signum(changes[n] * changes[n - 1]))
            .average()
            .orElse(0);
    return smoothness >= LEAST_SMOOTHNESS && limit(changes) > MOST_CHANGE;
  }

  private static double[] stepSizes(double[] changes) {
    return IntStream.range(1, changes.length)
        .mapToDouble(n -> Math.abs(changes[n] - changes[n - 1]))
        .toArray();
  }

  private static double limit(double[] values) {
    return Math.max(
        MOST_CHANGE,
        QUARTILE_DEVIATIONS
            * (Samples.quantile(values, 0.75) - Samples.quantile(values, 0.25))
            / 2);
  }

  private IntStream normalOnes() {
    return IntStream.range(0, seconds.length).filter(i -> normal[i]);
  }

  public double[] normalSeconds() {
    return normalOnes().mapToDouble(i -> seconds[i]).toArray();
  }

  /** When each normal interval ends. */
  double[] normalEnds() {
    return normalOnes().mapToDouble(i -> ends[i]).toArray();
  }

  /** Between normal intervals that follow each other directly. */
  double[] successiveDifferences() {
    return normalOnes()
        .filter(i -> follows[i] && normal[i - 1])
        .mapToDouble(i -> seconds[i] - seconds[i - 1])
        .toArray();
  }

  double excludedShare() {
    return seconds.length == 0 ? 1 : 1 - (double) normalOnes().count() / seconds.length;
  }
}

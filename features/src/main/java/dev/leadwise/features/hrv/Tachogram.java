package dev.leadwise.features.hrv;

import java.util.Arrays;

/**
 * A recording's beats, with the intervals between them that are known.
 *
 * @param seconds rising
 * @param intervals for each beat, the time since the one before; NaN where one may be missing
 */
public record Tachogram(double[] seconds, double[] intervals) {
  /** The share of the five minutes from that time that known intervals cover. */
  public double covered(double startSeconds) {
    double end = startSeconds + Hrv.WINDOW_SECONDS;
    double covered = 0;
    int last = Math.min(seconds.length - 1, firstFrom(end));
    for (int b = firstFrom(startSeconds); b <= last; b++) {
      if (intervals[b] > 0) {
        covered += Math.min(end, seconds[b]) - Math.max(startSeconds, seconds[b] - intervals[b]);
      }
    }
    return covered / Hrv.WINDOW_SECONDS;
  }

  /** The intervals that lie wholly within those five minutes. */
  public Intervals within(double startSeconds) {
    int from = firstFrom(startSeconds);
    int to = firstFrom(startSeconds + Hrv.WINDOW_SECONDS);
    from = Math.min(from + 1, to);
    return Intervals.withGaps(
        Arrays.copyOfRange(seconds, from, to), Arrays.copyOfRange(intervals, from, to));
  }

  /** The index of the first beat at that time or later. */
  public int firstFrom(double time) {
    int at = Arrays.binarySearch(seconds, time);
    return at < 0 ? -at - 1 : at;
  }
}

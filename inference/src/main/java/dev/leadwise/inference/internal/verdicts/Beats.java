package dev.leadwise.inference.internal.verdicts;

import java.util.Arrays;

/**
 * A segment's trusted beats.
 *
 * @param seconds from the recording's start
 * @param intervals for each, the time since the beat before; NaN where one between may be missing
 * @param pBeats for each, the probability that it is a true one; NaN from a model that gives none
 * @param bpm NaN unless the segment is graded rate or better
 * @param pRight the probability that the rate is right; 1 where every beat is trusted
 */
public record Beats(
    double[] seconds, double[] intervals, double[] pBeats, double bpm, double pRight) {
  public static final Beats NONE =
      new Beats(new double[0], new double[0], new double[0], Double.NaN, 0);

  /** For a list that lacks the beat before the first. */
  Beats withoutFirstInterval() {
    double[] cut = intervals.clone();
    Arrays.fill(cut, 0, Math.min(1, cut.length), Double.NaN);
    return new Beats(seconds, cut, pBeats, bpm, pRight);
  }
}

package dev.leadwise.inference.internal.pipeline;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Gives each beat near a boundary to exactly one segment.
 *
 * <p>Two channels mark a beat a little apart, so after a switch both segments, or neither, may find
 * it on their side. The earlier segment's mark decides. Only its own detection is used, never what
 * was stitched before, so nothing is carried further than one segment.
 */
final class BoundaryBeats {
  /** Two marks this close are one beat. */
  private static final double SAME_BEAT_SECONDS = 0.15;

  private double[] previous = {};
  private boolean previousListed;

  /** Takes the verdicts in order, with their margins' beats, and gives them without. */
  Verdict stitch(Verdict verdict) {
    if (!verdict.grade().serves(Grade.BEATS)) {
      previous = new double[0];
      return verdict;
    }
    double start = verdict.startSeconds();
    double[] found = verdict.beats().seconds();
    DoubleStream.Builder kept = DoubleStream.builder();
    for (double beat : found) {
      double twin = twin(beat, previous).orElse(beat);
      if (twin >= start && beat < verdict.endSeconds()) {
        kept.add(beat >= start ? beat : twin);
      }
    }
    double before = previousListed ? lastBefore(start, found) : Double.NaN;
    previous = found;
    previousListed = verdict.usable();
    return verdict.withBeats(Beats.unbroken(kept.build().toArray(), before));
  }

  private static OptionalDouble twin(double beat, double[] others) {
    return Arrays.stream(others).filter(t -> Math.abs(t - beat) < SAME_BEAT_SECONDS).findFirst();
  }

  /**
   * The earlier segment's last beat. NaN if either segment saw a beat between that and the later
   * one's first, which the other did not.
   */
  private double lastBefore(double start, double[] found) {
    double last = Arrays.stream(previous).filter(t -> t < start).max().orElse(Double.NaN);
    double first =
        Arrays.stream(found)
            .filter(t -> twin(t, previous).orElse(t) >= start)
            .min()
            .orElse(Double.NaN);
    boolean disputed =
        DoubleStream.concat(Arrays.stream(previous), Arrays.stream(found))
            .anyMatch(t -> t > last + SAME_BEAT_SECONDS && t < first - SAME_BEAT_SECONDS);
    return disputed ? Double.NaN : last;
  }
}

package dev.leadwise.inference.internal.pipeline;

import java.util.Arrays;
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

  /** Takes the verdicts in order, with their margins' beats, and gives them without. */
  Verdict stitch(Verdict verdict) {
    double start = verdict.startSeconds();
    DoubleStream.Builder kept = DoubleStream.builder();
    for (double beat : verdict.beatSeconds()) {
      double twin =
          Arrays.stream(previous)
              .filter(t -> Math.abs(t - beat) < SAME_BEAT_SECONDS)
              .findFirst()
              .orElse(beat);
      if (twin >= start && beat < verdict.endSeconds()) {
        kept.add(beat >= start ? beat : twin);
      }
    }
    previous = verdict.beatSeconds();
    double[] beats = kept.build().toArray();
    return verdict.usable() && beats.length < 2 ? verdict.withoutRate() : verdict.withBeats(beats);
  }
}

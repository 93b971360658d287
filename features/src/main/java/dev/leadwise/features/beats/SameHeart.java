package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;

/** Tells whether two leads show one heart, from the times of their beats. */
public final class SameHeart {
  private static final int LEAST_BEATS = 5;

  /** Two leads mark a wide beat up to this far apart. */
  private static final double NEAR_SECONDS = 0.12;

  private static final double STEADY_SECONDS = 0.025;

  private SameHeart() {}

  /**
   * Whether the two lists of beats, each in rising order, cannot be of one heart. False if either
   * is too short to tell.
   */
  public static boolean isRuledOut(double[] first, double[] second) {
    double[] fewer = first.length <= second.length ? first : second;
    double[] more = first.length <= second.length ? second : first;
    if (fewer.length < LEAST_BEATS) {
      return false;
    }
    double[] offsets =
        Arrays.stream(fewer)
            .map(t -> BeatPairs.nearest(more, t) - t)
            .filter(offset -> Math.abs(offset) < NEAR_SECONDS)
            .toArray();
    if (offsets.length >= 0.85 * fewer.length) {
      return false;
    }
    // Beats of two hearts may be near by chance, but not at a constant offset.
    double usual = Samples.median(offsets);
    return Arrays.stream(offsets)
            .filter(offset -> Math.abs(offset - usual) < STEADY_SECONDS)
            .count()
        < 0.6 * fewer.length;
  }
}

package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Window;
import java.util.Arrays;

/** Matches two lists of beat times. */
public final class BeatPairs {

  private static final double TOLERANCE_SECONDS = 0.15;

  private BeatPairs() {}

  /**
   * The beat of {@code others} that matches a beat of {@code own}, or NaN. Two beats match when
   * each is the other's nearest, within 150 ms. Both lists rise.
   */
  public static double partner(double beat, double[] own, double[] others) {
    double other = nearest(others, beat);
    return Math.abs(other - beat) <= TOLERANCE_SECONDS && nearest(own, other) == beat
        ? other
        : Double.NaN;
  }

  /** Whether each of some beats of {@code own} has its match. */
  public static boolean allMatch(double[] beats, double[] own, double[] others) {
    return Arrays.stream(beats).noneMatch(t -> Double.isNaN(partner(t, own, others)));
  }

  /** How many of the segment's beats are in only one of the two lists. */
  public static int unmatched(double[] first, double[] second) {
    return withoutPartner(first, second) + withoutPartner(second, first);
  }

  private static int withoutPartner(double[] own, double[] others) {
    int count = 0;
    for (double beat : own) {
      count += Window.inSegment(beat) && Double.isNaN(partner(beat, own, others)) ? 1 : 0;
    }
    return count;
  }

  static double nearest(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    int after = found < 0 ? -found - 1 : found;
    double earlier = after > 0 ? times[after - 1] : Double.NEGATIVE_INFINITY;
    double later = after < times.length ? times[after] : Double.POSITIVE_INFINITY;
    return time - earlier <= later - time ? earlier : later;
  }
}

package dev.leadwise.features.channels;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;

/** Takes the P and T waves out of a segment, so that what is left between the beats is noise. */
public final class AverageBeat {
  private static final int BEFORE = (int) (0.23 * Window.RATE_HZ);
  private static final int AFTER = (int) (0.5 * Window.RATE_HZ);

  /** Between close beats, the earlier one's T wave reaches this far past the middle. */
  private static final int PAST_MIDDLE = (int) (0.1 * Window.RATE_HZ);

  private static final int LEAST_BEATS = 3;

  /** For each beat: its index in the segment, and the lags [from, to) that belong to it. */
  private final int[] at;

  private final int[] from;
  private final int[] to;

  /** For each lag, the weight of one beat in the average; 0 if too few beats cover that lag. */
  private final double[] shares = new double[BEFORE + AFTER];

  /** The beats rise, and are from the segment's start. */
  public AverageBeat(double[] beatSeconds) {
    at = Arrays.stream(beatSeconds).mapToInt(t -> Window.index(t) - Window.START).toArray();
    from = new int[at.length];
    to = new int[at.length];
    for (int b = 0, start = 0; b < at.length; b++) {
      int end = b + 1 < at.length ? (at[b] + at[b + 1]) / 2 + PAST_MIDDLE : Window.SEGMENT_SAMPLES;
      from[b] = Math.max(-BEFORE, start - at[b]);
      to[b] = Math.min(AFTER, Math.min(end, Window.SEGMENT_SAMPLES) - at[b]);
      for (int lag = from[b]; lag < to[b]; lag++) {
        shares[BEFORE + lag]++;
      }
      start = Math.max(0, end);
    }
    for (int k = 0; k < shares.length; k++) {
      shares[k] = shares[k] >= LEAST_BEATS ? 1 / shares[k] : 0;
    }
  }

  /**
   * A copy of the segment, less its average beat at each beat. Each beat is copied out and back,
   * since the compiler vectorizes only loops with one index.
   */
  public double[] subtractedFrom(double[] segment) {
    double[] sums = new double[shares.length];
    double[] beat = new double[shares.length];
    for (int b = 0; b < at.length; b++) {
      if (to[b] > from[b]) {
        Arrays.fill(beat, 0);
        System.arraycopy(segment, at[b] + from[b], beat, BEFORE + from[b], to[b] - from[b]);
        Samples.addScaled(sums, beat, 1);
      }
    }
    for (int k = 0; k < sums.length; k++) {
      sums[k] *= shares[k];
    }
    double[] left = segment.clone();
    for (int b = 0; b < at.length; b++) {
      if (to[b] > from[b]) {
        System.arraycopy(left, at[b] + from[b], beat, BEFORE + from[b], to[b] - from[b]);
        Samples.addScaled(beat, sums, -1);
        System.arraycopy(beat, BEFORE + from[b], left, at[b] + from[b], to[b] - from[b]);
      }
    }
    return left;
  }
}

package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a detector found in a window.
 *
 * @param seconds beat times from the segment's start, rising, margins included
 * @param evidence null from a detector that does not say how sure it is
 */
public record Detection(double[] seconds, @Nullable Evidence evidence) {
  /**
   * The network's evidence for and against the beats. All but the last three cover the segment
   * alone.
   *
   * @param confidences from 0 to 1, for each beat
   * @param doubts the same for each peak that was not taken as a beat
   * @param noise from 0 for quiet to 1 for no visible heart, at 16 Hz
   * @param wideNoise the same in the wide band; empty unless the network is a wide one
   * @param ventricular likewise, the probability of ventricular tachycardia, flutter or
   *     fibrillation
   */
  public record Evidence(
      double[] confidences,
      double[] doubts,
      double[] noise,
      double[] wideNoise,
      double[] ventricular,
      Shapes shapes,
      BeatProbability probability,
      BeatProbability.Peaks peaks) {
    public static final int RATE_HZ = 16;
    public static final int STEPS = Window.SEGMENT_SECONDS * RATE_HZ;

    /** The step that holds a time, or the nearest one for a time in a margin. */
    public static int stepAt(double seconds) {
      return (int) Math.max(0, Math.min(STEPS - 1, seconds * RATE_HZ));
    }
  }

  public double[] inSegment() {
    return Arrays.stream(seconds).filter(Window::inSegment).toArray();
  }

  /** How far the beats can be trusted, from 0 to 1, for ranking the channels of one segment. */
  public double certainty() {
    if (evidence == null || evidence.confidences.length == 0) {
      return 0;
    }
    double sure = Arrays.stream(evidence.confidences).map(c -> c * c).sum();
    return sure / (evidence.confidences.length + Arrays.stream(evidence.doubts).sum() + 1);
  }
}

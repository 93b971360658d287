package dev.leadwise.training.network;

import dev.leadwise.features.beats.NoiseLevel;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.network.Network;
import java.util.Arrays;

/** Estimates a recorded lead's noise as what is left when its median beat is subtracted. */
final class MedianBeat {
  private static final int BEFORE = Window.RATE_HZ / 4;
  private static final int AFTER = (int) (0.7 * Window.RATE_HZ);
  private static final int QRS_REACH = (int) (0.08 * Window.RATE_HZ);
  private static final int NOISE_REACH = Window.RATE_HZ / 4;
  private static final int LEAST_BEATS = 5;

  private MedianBeat() {}

  /**
   * A {@link NoiseLevel} for each step of the network over a whole window; 1 with too few beats.
   * The QRS complexes do not count, since a second beat shape is no noise.
   */
  static double[] noiseLevels(double[] window, double[] beatSeconds) {
    int[] beats =
        Arrays.stream(beatSeconds)
            .mapToInt(Window::index)
            .filter(at -> at >= BEFORE && at + AFTER <= window.length)
            .toArray();
    double[] levels = new double[window.length / Network.STRIDE];
    Arrays.fill(levels, 1);
    if (beats.length < LEAST_BEATS) {
      return levels;
    }
    double[] median = new double[BEFORE + AFTER];
    Arrays.setAll(
        median,
        i ->
            Samples.median(
                Arrays.stream(beats).mapToDouble(at -> window[at - BEFORE + i]).toArray()));
    double size =
        Samples.max(median, BEFORE - QRS_REACH, BEFORE + QRS_REACH)
            - Samples.min(median, BEFORE - QRS_REACH, BEFORE + QRS_REACH);
    double[] left = window.clone();
    double[] counted = new double[window.length];
    Arrays.fill(counted, 1);
    for (int at : beats) {
      for (int i = 0; i < median.length; i++) {
        left[at - BEFORE + i] = window[at - BEFORE + i] - median[i];
      }
    }
    for (int at : beats) {
      Arrays.fill(left, at - QRS_REACH, at + QRS_REACH, 0);
      Arrays.fill(counted, at - QRS_REACH, at + QRS_REACH, 0);
    }
    for (int step = 0; step < levels.length && size > 0; step++) {
      int from = Math.max(0, Network.STRIDE * step - NOISE_REACH);
      int to = Math.min(window.length, Network.STRIDE * step + NOISE_REACH);
      double samples = Math.max(1, Samples.dot(counted, counted, from, to));
      levels[step] = NoiseLevel.of(Samples.dot(left, left, from, to) / samples / (size * size));
    }
    return levels;
  }
}

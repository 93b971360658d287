package dev.leadwise.models.network;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;

/**
 * Brings a conditioned lead to the network's scale, so that gain, unit and polarity do not matter.
 */
public final class NetworkInput {
  private static final int BLOCKS = 5;
  private static final int BLOCK = Window.SEGMENT_SAMPLES / BLOCKS;

  /** In a silent segment, the scale is at least this share of the largest sample. */
  private static final double LEAST_SCALE = 1e-3;

  private NetworkInput() {}

  /**
   * The size of a typical beat in a window's segment: between the second and third largest of its
   * 2-s maxima, which neither a burst nor a pause moves far.
   */
  public static double scale(double[] window) {
    double[] maxima = new double[BLOCKS];
    Arrays.setAll(
        maxima,
        b -> Samples.largest(window, Window.START + b * BLOCK, Window.START + (b + 1) * BLOCK));
    Arrays.sort(maxima);
    return Math.max(Math.sqrt(maxima[2] * maxima[3]), LEAST_SCALE * maxima[4]);
  }

  /**
   * The samples in [from, to), scaled, compressed like a square root, and with positive skew. For a
   * wide network, each is followed by what the wide band holds beyond the analysis band. Kept apart
   * so, a large drift does not flatten the QRS complexes that ride on it.
   */
  public static float[] of(Bands window, boolean wide, int from, int to, double scale) {
    double gain = scale > 0 ? 2 / scale : 0;
    float[] input = wide ? both(window, from, to, gain) : one(window.analysis(), from, to, gain);
    for (int i = 0; i < input.length; i++) {
      input[i] /= (float) Math.sqrt(1 + 0.5f * Math.abs(input[i]));
    }
    if (skew(input, wide ? 2 : 1) < 0) {
      for (int i = 0; i < input.length; i++) {
        input[i] = -input[i];
      }
    }
    return input;
  }

  private static float[] one(double[] analysis, int from, int to, double gain) {
    float[] input = new float[to - from];
    for (int i = 0; i < input.length; i++) {
      input[i] = (float) (gain * analysis[from + i]);
    }
    return input;
  }

  private static float[] both(Bands window, int from, int to, double gain) {
    double[] analysis = window.analysis();
    double[] wide = window.wide();
    float[] input = new float[2 * (to - from)];
    for (int i = 0; i < to - from; i++) {
      input[2 * i] = (float) (gain * analysis[from + i]);
      input[2 * i + 1] = (float) (gain * (wide[from + i] - analysis[from + i]));
    }
    return input;
  }

  /** Of the analysis band, two samples at a time. */
  private static double skew(float[] input, int inputs) {
    double sum = 0;
    for (int i = 0; i < input.length - inputs; i += 2 * inputs) {
      float a = input[i];
      float b = input[i + inputs];
      sum += a * a * a + b * b * b;
    }
    return sum;
  }
}

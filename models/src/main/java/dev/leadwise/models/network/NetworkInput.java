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
    double[] x = Arrays.copyOfRange(window.analysis(), from, to);
    double[] rest = wide ? Arrays.copyOfRange(window.wide(), from, to) : new double[0];
    Samples.addScaled(rest, x, -1);
    compress(x, gain);
    compress(rest, gain);
    double skew = 0;
    for (double value : x) {
      skew += value * value * value;
    }
    double sign = skew < 0 ? -1 : 1;
    int inputs = wide ? 2 : 1;
    float[] input = new float[inputs * x.length];
    for (int i = 0; i < x.length; i++) {
      input[inputs * i] = (float) (sign * x[i]);
    }
    for (int i = 0; i < rest.length; i++) {
      input[2 * i + 1] = (float) (sign * rest[i]);
    }
    return input;
  }

  private static void compress(double[] x, double gain) {
    for (int i = 0; i < x.length; i++) {
      x[i] = gain * x[i] / Math.sqrt(1 + 0.5 * Math.abs(gain * x[i]));
    }
  }
}

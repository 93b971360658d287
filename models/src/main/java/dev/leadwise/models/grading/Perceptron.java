package dev.leadwise.models.grading;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.List;

/**
 * A small multilayer perceptron with ReLUs between its layers, and none after the last. Immutable.
 *
 * @param features the names of its inputs, each of which is standardized by its mean and scale
 * @param weights for each layer, a row for each output: its weights, and then its bias
 */
public record Perceptron(
    List<String> features, double[] means, double[] scales, double[][][] weights) {
  /** Inputs are clipped to this many SDs, to limit extrapolation. */
  private static final double FARTHEST = 5;

  public Perceptron {
    features = List.copyOf(features);
    int width = features.size();
    boolean fits =
        means.length == width
            && scales.length == width
            && weights.length > 0
            && Arrays.stream(means).allMatch(Double::isFinite)
            && Arrays.stream(scales).allMatch(scale -> scale > 0);
    for (double[][] layer : weights) {
      for (double[] row : layer) {
        fits &= row.length == width + 1 && Double.isFinite(Samples.dot(row, row, 0, row.length));
      }
      width = layer.length;
    }
    if (!fits) {
      throw new IllegalArgumentException(
          "a perceptron has the wrong shape, or an impossible number");
    }
  }

  public int outputs() {
    return weights[weights.length - 1].length;
  }

  /** The outputs for these values of its {@link #features}. */
  public double[] apply(double[] values) {
    double[][] all = activations(values);
    return all[all.length - 1];
  }

  /** The standardized input, and then what each layer gives. */
  public double[][] activations(double[] values) {
    double[][] all = new double[weights.length + 1][];
    all[0] = new double[values.length];
    for (int f = 0; f < values.length; f++) {
      all[0][f] = Math.max(-FARTHEST, Math.min(FARTHEST, (values[f] - means[f]) / scales[f]));
    }
    for (int l = 0; l < weights.length; l++) {
      double[] in = all[l];
      double[] out = new double[weights[l].length];
      for (int o = 0; o < out.length; o += 4) {
        fourOutputs(weights[l], in, o, out);
      }
      for (int o = 0; l < weights.length - 1 && o < out.length; o++) {
        out[o] = 0.5 * (out[o] + Math.abs(out[o]));
      }
      all[l + 1] = out;
    }
    return all;
  }

  /**
   * Side by side, so that no sum waits for its last term. Past the last output, it repeats that.
   */
  private static void fourOutputs(double[][] layer, double[] in, int first, double[] out) {
    int second = Math.min(first + 1, out.length - 1);
    int third = Math.min(first + 2, out.length - 1);
    int fourth = Math.min(first + 3, out.length - 1);
    double[] a = layer[first], b = layer[second], c = layer[third], d = layer[fourth];
    double p = 0, q = 0, r = 0, s = 0;
    for (int i = 0; i < in.length; i++) {
      p += a[i] * in[i];
      q += b[i] * in[i];
      r += c[i] * in[i];
      s += d[i] * in[i];
    }
    out[first] = p + a[in.length];
    out[second] = q + b[in.length];
    out[third] = r + c[in.length];
    out[fourth] = s + d[in.length];
  }

  /** Each output as a probability. */
  public double[] probabilities(double[] values) {
    double[] out = apply(values);
    Arrays.setAll(out, o -> 1 / (1 + Math.exp(-out[o])));
    return out;
  }

  /** The first output as a probability. */
  public double probability(double[] values) {
    return probabilities(values)[0];
  }

  /** Throws unless it has these inputs and this number of outputs. */
  public void check(String name, List<String> inputs, int outputs) {
    if (!features.equals(inputs) || outputs() != outputs) {
      throw new IllegalArgumentException(
          "its \"%s\" has the wrong features or outputs".formatted(name));
    }
  }
}

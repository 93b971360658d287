package dev.leadwise.models.network;

import dev.leadwise.features.kernels.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Network}, with its weights laid out for {@link Kernels#convolve}. Immutable. */
public final class CompiledNetwork {
  private static final int STEM_PADDING = (Network.STEM_WIDTH - Network.STRIDE) / 2;

  /** A layer's weights by tap and then by output, with zeros up to a whole block of outputs. */
  private record Packed(float[] weights, float[] biases) {
    static Packed of(Layer layer) {
      int outputs = wholeBlocks(layer.biases().length, Kernels.OUTPUT_BLOCK);
      float[] weights = new float[outputs * layer.weights()[0].length];
      for (int o = 0; o < layer.biases().length; o++) {
        for (int k = 0; k < layer.weights()[o].length; k++) {
          weights[k * outputs + o] = layer.weights()[o][k];
        }
      }
      return new Packed(weights, Arrays.copyOf(layer.biases(), outputs));
    }
  }

  /** Each channel's steps in turn, with zeros between them for the taps that reach outside. */
  private record Rows(int steps, int stride, float[] state, float[] sums) {}

  private static final ThreadLocal<@Nullable Rows> ROWS = new ThreadLocal<>();

  private final Network network;
  private final List<Packed> layers;
  private final int channels;
  private final int padding;

  public CompiledNetwork(Network network) {
    this.network = network;
    layers =
        Stream.of(List.of(network.stem()), network.residuals(), List.of(network.head()))
            .flatMap(List::stream)
            .map(Packed::of)
            .toList();
    channels = network.stem().biases().length;
    padding =
        wholeBlocks(
            network.residuals().stream()
                .mapToInt(Layer::dilation)
                .reduce(Network.STEM_WIDTH, Math::max),
            16);
  }

  private static int wholeBlocks(int count, int block) {
    return (count + block - 1) / block * block;
  }

  /** For each output, a logit for every four samples. */
  public float[][] logits(float[] input) {
    Rows rows = rows(input.length / Network.STRIDE);
    convolve(0, spreadPhases(input, rows), rows);
    Arrays.fill(rows.state, 0);
    addRectified(rows.state, rows.sums);
    for (int l = 0; l < network.residuals().size(); l++) {
      convolve(l + 1, taps(Network.TAPS, network.residuals().get(l).dilation(), rows), rows);
      addRectified(rows.state, rows.sums);
    }
    convolve(layers.size() - 1, taps(1, 0, rows), rows);
    float[][] logits = new float[Network.OUTPUTS][];
    for (int o = 0; o < logits.length; o++) {
      logits[o] =
          Arrays.copyOfRange(
              rows.sums, padding + o * rows.stride, padding + o * rows.stride + rows.steps);
    }
    return logits;
  }

  private Rows rows(int steps) {
    int stride = wholeBlocks(steps, Kernels.STEP_BLOCK) + padding;
    int length = padding + stride * wholeBlocks(channels, Kernels.OUTPUT_BLOCK);
    Rows rows = ROWS.get();
    if (rows == null
        || rows.steps != steps
        || rows.stride != stride
        || rows.state.length != length) {
      rows = new Rows(steps, stride, new float[length], new float[length]);
      ROWS.set(rows);
    }
    return rows;
  }

  /** Gives each of a step's four samples a row, and returns where the stem's taps then lie. */
  private int[] spreadPhases(float[] input, Rows rows) {
    for (int phase = 0; phase < Network.STRIDE; phase++) {
      int row = padding + phase * rows.stride;
      for (int t = 0; t < rows.steps; t++) {
        rows.state[row + t] = input[Network.STRIDE * t + phase];
      }
    }
    int[] taps = new int[Network.STEM_WIDTH];
    for (int k = 0; k < taps.length; k++) {
      taps[k] =
          padding
              + k % Network.STRIDE * rows.stride
              + (k / Network.STRIDE - STEM_PADDING / Network.STRIDE);
    }
    return taps;
  }

  private int[] taps(int width, int dilation, Rows rows) {
    int[] taps = new int[width * channels];
    for (int k = 0; k < taps.length; k++) {
      taps[k] = padding + k % channels * rows.stride + (k / channels - width / 2) * dilation;
    }
    return taps;
  }

  private void convolve(int layer, int[] taps, Rows rows) {
    Packed packed = layers.get(layer);
    int steps = rows.stride - padding;
    Kernels.current()
        .convolve(
            packed.weights,
            packed.biases,
            taps,
            rows.state,
            rows.sums,
            padding,
            rows.stride,
            steps);
    for (int o = 0; steps > rows.steps && o < packed.biases.length; o++) {
      int row = padding + o * rows.stride;
      Arrays.fill(rows.sums, row + rows.steps, row + steps, 0);
    }
  }

  private static void addRectified(float[] state, float[] sums) {
    for (int i = 0; i < state.length; i++) {
      state[i] += 0.5f * (sums[i] + Math.abs(sums[i]));
    }
  }
}

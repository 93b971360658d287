package dev.leadwise.models.network;

import dev.leadwise.features.kernels.Kernels;
import java.util.Arrays;

/**
 * The state of a network at one rate: each channel's steps in turn, with zeros between them for the
 * taps that reach outside. Not thread-safe.
 */
final class Activations {
  /**
   * A layer's weights as {@link Kernels#convolve} takes them, with zeros up to a whole block of
   * outputs.
   */
  record Packed(float[] weights, float[] biases, int inputs, int width, int dilation) {
    static Packed of(Layer layer, int width) {
      int outputs = wholeBlocks(layer.biases().length, Kernels.OUTPUT_BLOCK);
      float[] weights = new float[outputs * layer.weights()[0].length];
      for (int o = 0; o < layer.biases().length; o++) {
        for (int k = 0; k < layer.weights()[o].length; k++) {
          weights[Kernels.weightAt(o, k, layer.weights()[o].length)] = layer.weights()[o][k];
        }
      }
      return new Packed(
          weights,
          Arrays.copyOf(layer.biases(), outputs),
          layer.weights()[0].length / width,
          width,
          layer.dilation());
    }
  }

  /** {@code reach} is how far any tap lies from its step. */
  record Size(int rows, int steps, int reach) {}

  private final Size size;
  private final int steps;
  private final int padding;
  private final int stride;
  private final float[] state;
  private final float[] sums;

  Activations(Size size) {
    this.size = size;
    steps = size.steps;
    padding = wholeBlocks(size.reach, 16);
    stride = wholeBlocks(steps, Kernels.STEP_BLOCK) + padding;
    state = new float[padding + stride * wholeBlocks(size.rows, Kernels.OUTPUT_BLOCK)];
    sums = new float[state.length];
  }

  private static int wholeBlocks(int count, int block) {
    return (count + block - 1) / block * block;
  }

  Size size() {
    return size;
  }

  /** Runs the stem on samples whose inputs are interleaved. Each of a step's values gets a row. */
  void start(Packed stem, float[] input) {
    int phases = Network.STRIDE * stem.inputs;
    for (int phase = 0; phase < phases; phase++) {
      int row = padding + phase * stride;
      for (int t = 0; t < steps; t++) {
        state[row + t] = input[phases * t + phase];
      }
    }
    convolve(stem, phases, Network.STEM_WIDTH / Network.STRIDE, 1);
    rectify(stem);
  }

  /** Runs the context's first layer on the means of another's steps. */
  void start(Packed down, Activations fine) {
    for (int c = 0; c < down.inputs; c++) {
      for (int t = 0, at = fine.padding + c * fine.stride; t < steps; t++, at += Network.POOL) {
        state[padding + c * stride + t] =
            0.25f
                * ((fine.state[at] + fine.state[at + 1])
                    + (fine.state[at + 2] + fine.state[at + 3]));
      }
    }
    convolve(down);
    rectify(down);
  }

  void residual(Packed layer) {
    convolve(layer);
    addRectified(layer);
  }

  /** Adds the context's last layer to each of the steps that it stands for. */
  void addTo(Activations fine, Packed up) {
    convolve(up);
    for (int c = 0; c < up.biases.length; c++) {
      for (int t = 0, at = fine.padding + c * fine.stride; t < steps; t++, at += Network.POOL) {
        float value = sums[padding + c * stride + t];
        fine.state[at] += value;
        fine.state[at + 1] += value;
        fine.state[at + 2] += value;
        fine.state[at + 3] += value;
      }
    }
  }

  float[][] head(Packed head, int outputs) {
    convolve(head);
    float[][] logits = new float[outputs][];
    Arrays.setAll(
        logits, o -> Arrays.copyOfRange(sums, padding + o * stride, padding + o * stride + steps));
    return logits;
  }

  private void convolve(Packed layer) {
    convolve(layer, layer.inputs, layer.width, layer.dilation);
  }

  private void convolve(Packed layer, int rows, int width, int dilation) {
    int[] taps = new int[width * rows];
    for (int tap = 0, k = 0; tap < width; tap++) {
      for (int row = 0; row < rows; row++) {
        taps[k++] = padding + row * stride + (tap - width / 2) * dilation;
      }
    }
    int computed = stride - padding;
    Kernels.current()
        .convolve(layer.weights, layer.biases, taps, state, sums, padding, stride, computed);
    for (int o = 0; computed > steps && o < layer.biases.length; o++) {
      Arrays.fill(sums, padding + o * stride + steps, padding + o * stride + computed, 0);
    }
  }

  private void rectify(Packed layer) {
    int end = stride * layer.biases.length;
    for (int i = 0; i < end; i++) {
      state[i] = 0.5f * (sums[i] + Math.abs(sums[i]));
    }
  }

  private void addRectified(Packed layer) {
    int end = stride * layer.biases.length;
    for (int i = 0; i < end; i++) {
      state[i] += 0.5f * (sums[i] + Math.abs(sums[i]));
    }
  }
}

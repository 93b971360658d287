package dev.leadwise.models.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NetworkTest {
  private final Random random = new Random(1);

  private float[] floats(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) (0.3 * random.nextGaussian());
    }
    return values;
  }

  private Layer layer(int dilation, int outputs, int inputs) {
    return new Layer(
        dilation,
        Stream.generate(() -> floats(inputs)).limit(outputs).toArray(float[][]::new),
        floats(outputs));
  }

  private static double[][] convolve(Layer layer, double[][] x, int stride, int padding) {
    double[][] y = new double[layer.biases().length][x[0].length / stride];
    for (int o = 0; o < y.length; o++) {
      for (int t = 0; t < y[o].length; t++) {
        y[o][t] = layer.biases()[o];
        for (int w = 0; w < layer.weights()[o].length; w++) {
          int at = stride * t - padding + (w / x.length) * layer.dilation();
          y[o][t] += at >= 0 && at < x[0].length ? layer.weights()[o][w] * x[w % x.length][at] : 0;
        }
      }
    }
    return y;
  }

  private static void addRectified(double[][] state, double[][] sums) {
    for (int c = 0; c < state.length; c++) {
      Samples.addScaled(state[c], Arrays.stream(sums[c]).map(v -> Math.max(0, v)).toArray(), 1);
    }
  }

  @Test
  void theTunedLoopsEqualAPlainConvolution() {
    Network network =
        new Network(
            layer(1, 5, 36),
            List.of(layer(1, 5, 15), layer(7, 5, 15), layer(80, 5, 15)),
            layer(1, 2, 5),
            null);
    float[] input = floats(200);
    double[][] state = new double[5][50];
    addRectified(
        state,
        convolve(
            network.stem(),
            new double[][] {IntStream.range(0, 200).mapToDouble(i -> input[i]).toArray()},
            4,
            16));
    network
        .residuals()
        .forEach(layer -> addRectified(state, convolve(layer, state, 1, layer.dilation())));
    double[][] expected = convolve(network.head(), state, 1, 0);
    float[][] found = new CompiledNetwork(network).logits(input);
    for (int o = 0; o < 2; o++) {
      for (int t = 0; t < 50; t++) {
        assertThat((double) found[o][t]).isCloseTo(expected[o][t], within(1e-5));
      }
    }
  }

  @Test
  void aLayerOfTheWrongShapeIsRefused() {
    assertThatThrownBy(
            () -> new Network(layer(1, 5, 36), List.of(layer(1, 5, 14)), layer(1, 2, 5), null))
        .hasMessageContaining("wrong shape");
  }
}

package dev.leadwise.vector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.kernels.Kernels;
import dev.leadwise.features.kernels.PlainKernels;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each kernel gives the bits of its plain twin. */
class VectorKernelsTest {
  private final Kernels plain = new PlainKernels();
  private final Random random = new Random(1);
  private Kernels vector;

  @BeforeEach
  void load() {
    new VectorSource().kernels();
    // Directly, so that the test also runs on a processor whose vectors would not pay.
    vector = new VectorKernels();
  }

  private double[] doubles(int count) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }

  private float[] floats(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  private void assertSame(Function<Kernels, Object> kernel) {
    assertThat(kernel.apply(vector)).usingRecursiveComparison().isEqualTo(kernel.apply(plain));
  }

  @Test
  void theTransformsPasses() {
    Complex from = new Complex(doubles(640), doubles(640));
    assertSame(
        kernels -> {
          Complex to = new Complex(640);
          kernels.halve(from, to, 40, Complex.roots(640, 640), 40);
          return to;
        });
    assertSame(
        kernels -> {
          Complex to = new Complex(640);
          kernels.fifths(from, to, Complex.roots(5, 17));
          return to;
        });
  }

  @Test
  void cubicsOfAnyWidth() {
    int[] knots = {0, 1, 3, 27, 52, 150, 151};
    double[] coefficients = doubles(24);
    assertSame(
        kernels -> {
          double[] out = new double[151 + Kernels.OVERRUN];
          kernels.cubics(knots, coefficients, 6, out);
          return Arrays.copyOf(out, 151);
        });
  }

  @Test
  void slopesWithTiesAndBothZeros() {
    double[] x = Arrays.stream(doubles(256)).map(Math::rint).toArray();
    assertSame(
        kernels -> {
          int[][] words = new int[2][8];
          kernels.slopes(x, words[0], words[1]);
          return words;
        });
  }

  @Test
  void interpolation() {
    double[] x = doubles(300);
    double[][] taps = Stream.generate(() -> doubles(24)).limit(9).toArray(double[][]::new);
    assertSame(
        kernels -> {
          double[] out = new double[200];
          kernels.interpolate(x, taps, -3.3, 1.37, out, 5, 199);
          return out;
        });
  }

  @Test
  void convolution() {
    int[] taps = {0, 3, 70, 71, 200, 130, 9};
    float[] weights = floats(8 * taps.length);
    float[] biases = floats(8);
    float[] in = floats(400);
    assertSame(
        kernels -> {
          float[] out = new float[1200];
          kernels.convolve(weights, biases, taps, in, out, 5, 140, 128);
          return out;
        });
  }
}

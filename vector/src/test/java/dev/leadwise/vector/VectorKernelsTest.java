package dev.leadwise.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.kernels.Kernels;
import dev.leadwise.features.kernels.MultiplyAdd;
import dev.leadwise.features.kernels.PlainKernels;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each kernel gives the bits of its plain twin. */
class VectorKernelsTest {
  private final Kernels plain = new PlainKernels();
  private final Random random = new Random(1);
  private Kernels vector;

  @BeforeEach
  void load() {
    assumeTrue(MultiplyAdd.FUSED, "The vector kernels are only for a processor that fuses.");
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
          kernels.halve(from, to, 40, Complex.roots(640, 640));
          return to;
        });
    assertSame(
        kernels -> {
          Complex to = new Complex(640);
          kernels.quarter(from, to, 40, Complex.roots(640, 640));
          return to;
        });
    assertSame(
        kernels -> {
          Complex to = new Complex(640);
          kernels.fifths(from, to);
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
    double[] taps = doubles(9 * 24);
    assertSame(
        kernels -> {
          double[] out = new double[200];
          kernels.interpolate(x, taps, 24, 15_000_000_000L, 5_884_105_195L, out, 5, 199);
          return out;
        });
  }

  @Test
  void biquadsOnOneSignalAndOnFour() {
    double[] x = doubles(400);
    double[] coefficients = {0, -1, 1.6, -0.7, 0.3, 1, 0.4, -0.9};
    for (int signals : new int[] {1, 4}) {
      assertSame(
          kernels -> {
            double[] out = x.clone();
            kernels.biquads(out, signals, coefficients, false);
            kernels.biquads(out, signals, coefficients, true);
            return out;
          });
    }
  }

  @Test
  void extremesPassOverNaN() {
    double[] x = doubles(100);
    x[40] = Double.NaN;
    for (int length = 0; length < 90; length++) {
      int to = 3 + length;
      assertSame(kernels -> kernels.extremes(x, 3, to));
    }
  }

  @Test
  void sumsOfAnyLength() {
    double[] a = doubles(100);
    double[] b = doubles(100);
    for (int length = -2; length < 90; length++) {
      int to = 3 + length;
      assertSame(kernels -> kernels.sum(a, 3, to));
      assertSame(kernels -> kernels.products(a, b, 0.3, 3, to));
    }
  }

  @Test
  void correlation() {
    double[] x = doubles(200);
    assertSame(
        kernels -> {
          double[] out = new double[Kernels.LAGS];
          kernels.correlate(x, 7, 101, 41, out);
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

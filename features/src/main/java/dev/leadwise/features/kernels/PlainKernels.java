package dev.leadwise.features.kernels;

import java.util.Arrays;

/** The kernels in plain Java, which need no flag. */
public final class PlainKernels implements Kernels {
  private static final ThreadLocal<float[][]> ROWS = ThreadLocal.withInitial(() -> new float[0][]);

  public PlainKernels() {}

  @Override
  public void halve(Complex from, Complex to, int run, Complex twiddles) {
    PlainButterflies.halve(from, to, run, twiddles);
  }

  @Override
  public void quarter(Complex from, Complex to, int run, Complex twiddles) {
    PlainButterflies.quarter(from, to, run, twiddles);
  }

  @Override
  public void fifths(Complex from, Complex to) {
    PlainButterflies.fifths(from, to);
  }

  @Override
  public void biquads(double[] x, int signals, double[] coefficients, boolean backwards) {
    int stride = signals == 1 ? 1 : SIDE_BY_SIDE;
    for (int lane = 0; lane < signals; lane++) {
      biquads(
          x,
          backwards ? x.length - stride + lane : lane,
          backwards ? -stride : stride,
          coefficients);
    }
  }

  /** One signal, from {@code first} to either end of x. */
  public static void biquads(double[] x, int first, int step, double[] c) {
    double pb1 = c[0], pb2 = c[1], pa1 = c[2], pa2 = c[3];
    double qb1 = c[4], qb2 = c[5], qa1 = c[6], qa2 = c[7];
    // Direct form II, in which a section keeps only two values.
    double p1 = 0, p2 = 0, q1 = 0, q2 = 0;
    for (int i = first; i >= 0 && i < x.length; i += step) {
      double p = MultiplyAdd.of(p1, pa1, MultiplyAdd.of(p2, pa2, x[i]));
      double between = MultiplyAdd.of(p1, pb1, MultiplyAdd.of(p2, pb2, p));
      double q = MultiplyAdd.of(q1, qa1, MultiplyAdd.of(q2, qa2, between));
      x[i] = MultiplyAdd.of(q1, qb1, MultiplyAdd.of(q2, qb2, q));
      p2 = p1;
      p1 = p;
      q2 = q1;
      q1 = q;
    }
  }

  /** Four lags share each load. */
  @Override
  public void correlate(double[] x, int a, int b, int length, double[] out) {
    for (int k = 0; k < LAGS; k += 4) {
      double p = 0, q = 0, r = 0, s = 0;
      for (int i = 0; i < length; i++) {
        p += x[a + k + i] * x[b + i];
        q += x[a + k + i + 1] * x[b + i];
        r += x[a + k + i + 2] * x[b + i];
        s += x[a + k + i + 3] * x[b + i];
      }
      out[k] = p;
      out[k + 1] = q;
      out[k + 2] = r;
      out[k + 3] = s;
    }
  }

  @Override
  public double sum(double[] x, int from, int to) {
    double a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      a += x[i];
      b += x[i + 1];
      c += x[i + 2];
      d += x[i + 3];
      e += x[i + 4];
      f += x[i + 5];
      g += x[i + 6];
      h += x[i + 7];
    }
    return sum(x, i, to, ((a + e) + (b + f)) + ((c + g) + (d + h)));
  }

  /** Adds [from, to) to {@code soFar}, one sample at a time. */
  public static double sum(double[] x, int from, int to, double soFar) {
    double sum = soFar;
    for (int i = from; i < to; i++) {
      sum += x[i];
    }
    return sum;
  }

  @Override
  public double products(double[] x, double[] y, double centre, int from, int to) {
    double a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      a += (x[i] - centre) * (y[i] - centre);
      b += (x[i + 1] - centre) * (y[i + 1] - centre);
      c += (x[i + 2] - centre) * (y[i + 2] - centre);
      d += (x[i + 3] - centre) * (y[i + 3] - centre);
      e += (x[i + 4] - centre) * (y[i + 4] - centre);
      f += (x[i + 5] - centre) * (y[i + 5] - centre);
      g += (x[i + 6] - centre) * (y[i + 6] - centre);
      h += (x[i + 7] - centre) * (y[i + 7] - centre);
    }
    return products(x, y, centre, i, to, ((a + e) + (b + f)) + ((c + g) + (d + h)));
  }

  /** Adds the products over [from, to) to {@code soFar}, one at a time. */
  public static double products(
      double[] a, double[] b, double centre, int from, int to, double soFar) {
    double sum = soFar;
    for (int i = from; i < to; i++) {
      sum += (a[i] - centre) * (b[i] - centre);
    }
    return sum;
  }

  @Override
  public Extremes extremes(double[] x, int from, int to) {
    return extremes(x, from, to, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
  }

  /** Extends {@code least} and {@code greatest} to cover [from, to). */
  public static Extremes extremes(double[] x, int from, int to, double least, double greatest) {
    double min = least;
    double max = greatest;
    for (int i = from; i < to; i++) {
      if (x[i] < min) {
        min = x[i];
      }
      if (x[i] > max) {
        max = x[i];
      }
    }
    return new Extremes(min + 0.0, max + 0.0);
  }

  @Override
  public void cubics(int[] knots, double[] coefficients, int pieces, double[] out) {
    for (int i = 0; i < pieces; i++) {
      double a = coefficients[4 * i];
      double b = coefficients[4 * i + 1];
      double c = coefficients[4 * i + 2];
      double d = coefficients[4 * i + 3];
      double t = 0;
      for (int j = knots[i]; j < knots[i + 1]; j++, t++) {
        out[j] = MultiplyAdd.of(t, MultiplyAdd.of(t, MultiplyAdd.of(t, d, c), b), a);
      }
    }
  }

  @Override
  public void slopes(double[] x, int[] rises, int[] falls) {
    for (int word = 0; word < x.length / Integer.SIZE; word++) {
      slopes(x, word, rises, falls);
    }
  }

  /** One word, from sign bits, since a branch would be mispredicted at every extremum. */
  public static void slopes(double[] x, int word, int[] rises, int[] falls) {
    int up = 0;
    int down = 0;
    for (int i = Math.min(x.length - 1, Integer.SIZE * (word + 1)) - 1;
        i >= Integer.SIZE * word;
        i--) {
      long step = Double.doubleToRawLongBits(x[i + 1] - x[i]);
      up = 2 * up + (int) ((-step & ~step) >>> 63);
      down = 2 * down + (int) ((step & (step - 1)) >>> 63);
    }
    rises[word] = up;
    falls[word] = down;
  }

  @Override
  public void interpolate(
      double[] x,
      double[] kernels,
      int taps,
      long origin,
      long step,
      double[] out,
      int from,
      int to) {
    int phases = kernels.length / taps - 1;
    long position = origin;
    for (int i = from; i < to; i++, position += step) {
      out[i] =
          product(
              x, (int) (position >> FRACTION_BITS), kernels, taps * phase(position, phases), taps);
    }
  }

  /** Which of that many equal fractions of a sample is nearest to a position's. */
  public static int phase(long position, int phases) {
    long fraction = position & ((1L << FRACTION_BITS) - 1);
    return (int) ((fraction * phases + (1L << (FRACTION_BITS - 1))) >> FRACTION_BITS);
  }

  private static double product(double[] x, int first, double[] kernels, int kernel, int taps) {
    double a = kernels[kernel] * x[first];
    double b = kernels[kernel + 1] * x[first + 1];
    double c = kernels[kernel + 2] * x[first + 2];
    double d = kernels[kernel + 3] * x[first + 3];
    for (int k = 4; k != taps; k += 4) {
      a += kernels[kernel + k] * x[first + k];
      b += kernels[kernel + k + 1] * x[first + k + 1];
      c += kernels[kernel + k + 2] * x[first + k + 2];
      d += kernels[kernel + k + 3] * x[first + k + 3];
    }
    return (a + b) + (c + d);
  }

  /** Each tap's row is copied out, since the compiler vectorizes only loops with one index. */
  @Override
  public void convolve(
      float[] weights,
      float[] biases,
      int[] taps,
      float[] in,
      float[] out,
      int first,
      int stride,
      int steps) {
    float[][] rows = ROWS.get();
    if (rows.length <= taps.length || rows[0].length != steps) {
      rows = new float[taps.length + 1][steps];
      ROWS.set(rows);
    }
    for (int k = 0; k < taps.length; k++) {
      System.arraycopy(in, taps[k], rows[k], 0, steps);
    }
    float[] sum = rows[taps.length];
    for (int o = 0; o < biases.length; o++) {
      Arrays.fill(sum, biases[o]);
      int k = 0;
      for (; k + 4 <= taps.length; k += 4) {
        addFour(sum, rows, k, weights, Kernels.weightAt(o, k, taps.length));
      }
      for (; k < taps.length; k++) {
        float weight = weights[Kernels.weightAt(o, k, taps.length)];
        for (int t = 0; t < steps; t++) {
          sum[t] = MultiplyAdd.of(weight, rows[k][t], sum[t]);
        }
      }
      System.arraycopy(sum, 0, out, first + o * stride, steps);
    }
  }

  private static void addFour(float[] sum, float[][] rows, int row, float[] weights, int weight) {
    float[] a = rows[row];
    float[] b = rows[row + 1];
    float[] c = rows[row + 2];
    float[] d = rows[row + 3];
    float wa = weights[weight];
    float wb = weights[weight + OUTPUT_BLOCK];
    float wc = weights[weight + 2 * OUTPUT_BLOCK];
    float wd = weights[weight + 3 * OUTPUT_BLOCK];
    for (int t = 0; t < sum.length; t++) {
      float half = MultiplyAdd.of(wb, b[t], MultiplyAdd.of(wa, a[t], sum[t]));
      sum[t] = MultiplyAdd.of(wd, d[t], MultiplyAdd.of(wc, c[t], half));
    }
  }
}

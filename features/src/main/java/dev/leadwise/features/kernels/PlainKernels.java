package dev.leadwise.features.kernels;

import java.util.Arrays;

/** The kernels in plain Java, which need no flag. */
public final class PlainKernels implements Kernels {
  private static final ThreadLocal<float[][]> ROWS = ThreadLocal.withInitial(() -> new float[0][]);

  public PlainKernels() {}

  @Override
  public void halve(Complex from, Complex to, int run, Complex twiddles, int step) {
    double[] re = from.re();
    double[] im = from.im();
    double[] toRe = to.re();
    double[] toIm = to.im();
    int half = re.length / 2;
    for (int start = 0, t = 0; start < half; start += run, t += step) {
      double wr = twiddles.re()[t];
      double wi = twiddles.im()[t];
      for (int i = start; i < start + run; i++) {
        double dr = re[i] - re[half + i];
        double di = im[i] - im[half + i];
        toRe[start + i] = re[i] + re[half + i];
        toIm[start + i] = im[i] + im[half + i];
        toRe[start + run + i] = dr * wr - di * wi;
        toIm[start + run + i] = dr * wi + di * wr;
      }
    }
  }

  @Override
  public void fifths(Complex from, Complex to, Complex roots) {
    double[] re = from.re();
    double[] im = from.im();
    double[] toRe = to.re();
    double[] toIm = to.im();
    int fifth = re.length / 5;
    for (int k = 0; k < 5; k++) {
      int out = k * fifth;
      System.arraycopy(re, 0, toRe, out, fifth);
      System.arraycopy(im, 0, toIm, out, fifth);
      for (int r = 1; r < 5; r++) {
        double wr = roots.re()[k * r];
        double wi = roots.im()[k * r];
        int in = r * fifth;
        for (int i = 0; i < fifth; i++) {
          toRe[out + i] += re[in + i] * wr - im[in + i] * wi;
          toIm[out + i] += re[in + i] * wi + im[in + i] * wr;
        }
      }
    }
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
        out[j] = a + t * (b + t * (c + t * d));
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
      double[] x, double[][] kernels, double origin, double step, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double position = origin + i * step;
      int first = (int) position;
      double[] taps = kernels[(int) ((position - first) * (kernels.length - 1) + 0.5)];
      out[i] = fourParts(taps, x, first, 0) + fourParts(taps, x, first, 4);
    }
  }

  private static double fourParts(double[] taps, double[] x, int first, int part) {
    double a = taps[part] * x[first + part];
    double b = taps[part + 1] * x[first + part + 1];
    double c = taps[part + 2] * x[first + part + 2];
    double d = taps[part + 3] * x[first + part + 3];
    for (int k = LANES + part; k != taps.length + part; k += LANES) {
      a += taps[k] * x[first + k];
      b += taps[k + 1] * x[first + k + 1];
      c += taps[k + 2] * x[first + k + 2];
      d += taps[k + 3] * x[first + k + 3];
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
    int outputs = biases.length;
    for (int o = 0; o < outputs; o++) {
      Arrays.fill(sum, biases[o]);
      int k = 0;
      for (; k + 4 <= taps.length; k += 4) {
        addFour(sum, rows, k, weights, k * outputs + o, outputs);
      }
      for (; k < taps.length; k++) {
        for (int t = 0; t < steps; t++) {
          sum[t] += weights[k * outputs + o] * rows[k][t];
        }
      }
      System.arraycopy(sum, 0, out, first + o * stride, steps);
    }
  }

  private static void addFour(
      float[] sum, float[][] rows, int row, float[] weights, int weight, int apart) {
    float[] a = rows[row];
    float[] b = rows[row + 1];
    float[] c = rows[row + 2];
    float[] d = rows[row + 3];
    float wa = weights[weight];
    float wb = weights[weight + apart];
    float wc = weights[weight + 2 * apart];
    float wd = weights[weight + 3 * apart];
    for (int t = 0; t < sum.length; t++) {
      sum[t] = sum[t] + wa * a[t] + wb * b[t] + wc * c[t] + wd * d[t];
    }
  }
}

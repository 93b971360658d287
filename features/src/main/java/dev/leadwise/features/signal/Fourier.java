package dev.leadwise.features.signal;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.kernels.Kernels;

/**
 * The Fourier transform for the lengths of a segment, 40 times a power of two. Immutable.
 *
 * <p>The points are a matrix of 40 columns. Transforms run down its columns, it is transposed, and
 * they run down the columns again, so that every inner loop is along a row. JTransforms, which
 * serves the other lengths, is several times slower on these.
 */
public final class Fourier {
  private static final int COLUMNS = 40;

  private final int points;
  private final int rows;
  private final Complex roots;
  private final Complex halfRoots;

  /** The twiddle factor of each point, applied as the matrix is transposed. */
  private final Complex turning;

  private final ThreadLocal<Complex> spare;

  /** For that many complex points, or twice as many real ones. */
  public Fourier(int points) {
    this.points = points;
    rows = points / COLUMNS;
    if (points % COLUMNS != 0 || Integer.bitCount(rows) != 1 || rows < Kernels.LANES) {
      throw new IllegalArgumentException("Cannot transform " + points + " points");
    }
    roots = Complex.roots(points, points);
    halfRoots = Complex.roots(2 * points, points);
    turning = new Complex(points);
    for (int i = 0; i < points; i++) {
      int root = (i / COLUMNS) * (i % COLUMNS);
      turning.re()[i] = roots.re()[root];
      turning.im()[i] = roots.im()[root];
    }
    spare = ThreadLocal.withInitial(() -> new Complex(points));
  }

  /** In place. */
  public void forward(Complex x) {
    Kernels kernels = Kernels.current();
    Complex from = x;
    Complex to = spare.get();
    // The rows are a power of two, and the columns are 4 × 2 × 5.
    int run = COLUMNS;
    while (run < points) {
      if (4 * run <= points) {
        kernels.quarter(from, to, run, roots);
        run *= 4;
      } else {
        kernels.halve(from, to, run, roots);
        run *= 2;
      }
      Complex written = to;
      to = from;
      from = written;
    }
    rotate(from.re(), from.im(), turning.re(), turning.im());
    turn(from.re(), to.re());
    turn(from.im(), to.im());
    kernels.quarter(to, from, rows, roots);
    kernels.halve(from, to, 4 * rows, roots);
    kernels.fifths(to, from);
    if (!from.equals(x)) {
      System.arraycopy(from.re(), 0, x.re(), 0, points);
      System.arraycopy(from.im(), 0, x.im(), 0, points);
    }
  }

  /** In place, and not divided by the length. */
  public void inverse(Complex x) {
    forward(new Complex(x.im(), x.re()));
  }

  private static void rotate(double[] re, double[] im, double[] wr, double[] wi) {
    for (int i = 0; i < re.length; i++) {
      double real = re[i];
      double imaginary = im[i];
      re[i] = real * wr[i] - imaginary * wi[i];
      im[i] = real * wi[i] + imaginary * wr[i];
    }
  }

  /** Transposes four rows at a time, so that they share each cache line that is written. */
  private void turn(double[] from, double[] to) {
    for (int r = 0; r < rows; r += 4) {
      for (int c = 0, in = r * COLUMNS; c < COLUMNS; c++) {
        int out = c * rows + r;
        to[out] = from[in + c];
        to[out + 1] = from[in + c + COLUMNS];
        to[out + 2] = from[in + c + 2 * COLUMNS];
        to[out + 3] = from[in + c + 3 * COLUMNS];
      }
    }
  }

  /**
   * Of {@code count} real samples from {@code from} on, with zeros after them. It gives the bins up
   * to half the rate, the last as the imaginary part of the first.
   */
  public Complex ofReal(double[] samples, int from, int count) {
    return lowBinsOfReal(samples, from, count, points / 2);
  }

  /** The same, but only the bins up to {@code last} and their mirror images mean anything. */
  public Complex lowBinsOfReal(double[] samples, int from, int count, int last) {
    Complex x = new Complex(points);
    pairUp(samples, from, count / 2, x.re(), x.im());
    forward(x);
    untangle(x.re(), x.im(), last);
    return x;
  }

  private static void pairUp(double[] samples, int from, int pairs, double[] even, double[] odd) {
    for (int i = 0; i < pairs; i++) {
      even[i] = samples[from + 2 * i];
      odd[i] = samples[from + 2 * i + 1];
    }
  }

  /** Turns the transform of the pairs into that of the real signal. */
  private void untangle(double[] re, double[] im, int last) {
    double[] wr = halfRoots.re();
    double[] wi = halfRoots.im();
    double even = re[0];
    re[0] = even + im[0];
    im[0] = even - im[0];
    for (int k = 1, n = points; k <= last; k++) {
      int m = n - k;
      double er = 0.5 * (re[k] + re[m]);
      double ei = 0.5 * (im[k] - im[m]);
      double or = 0.5 * (im[k] + im[m]);
      double oi = 0.5 * (re[m] - re[k]);
      double tr = or * wr[k] - oi * wi[k];
      double ti = or * wi[k] + oi * wr[k];
      re[k] = er + tr;
      im[k] = ei + ti;
      re[m] = er - tr;
      im[m] = ti - ei;
    }
  }
}

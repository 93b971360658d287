package dev.leadwise.features.signal;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.kernels.Kernels;

/**
 * The Fourier transform for the lengths of a segment, 40 times a power of two. Immutable.
 *
 * <p>The points are a matrix of 40 columns. Transforms run down its columns, it is turned over, and
 * they run down the columns again, so that every inner loop is along a row. JTransforms, which
 * serves the other lengths, is several times slower on these.
 */
public final class Fourier {
  private static final int COLUMNS = 40;
  private static final Complex FIFTH_ROOTS = Complex.roots(5, 17);

  private final int points;
  private final int rows;
  private final Complex roots;
  private final Complex halfRoots;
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
    spare = ThreadLocal.withInitial(() -> new Complex(points));
  }

  /** In place. */
  public void forward(Complex x) {
    Kernels kernels = Kernels.current();
    Complex from = x;
    Complex to = spare.get();
    int halvings = Integer.numberOfTrailingZeros(rows);
    for (int pass = 0; pass < halvings + 5; pass++) {
      if (pass < halvings) {
        kernels.halve(from, to, COLUMNS << pass, roots, COLUMNS << pass);
      } else if (pass == halvings) {
        turn(from, to);
      } else if (pass < halvings + 4) {
        int run = rows << (pass - halvings - 1);
        kernels.halve(from, to, run, roots, run);
      } else {
        kernels.fifths(from, to, FIFTH_ROOTS);
      }
      Complex written = to;
      to = from;
      from = written;
    }
    if (halvings % 2 == 0) {
      System.arraycopy(from.re(), 0, x.re(), 0, points);
      System.arraycopy(from.im(), 0, x.im(), 0, points);
    }
  }

  /** In place, and not divided by the length. */
  public void inverse(Complex x) {
    forward(new Complex(x.im(), x.re()));
  }

  private void turn(Complex from, Complex to) {
    double[] re = from.re();
    double[] im = from.im();
    double[] wr = roots.re();
    double[] wi = roots.im();
    for (int c = 0; c < COLUMNS; c++) {
      for (int r = 0, in = c, w = 0; r < rows; r++, in += COLUMNS, w += c) {
        to.re()[c * rows + r] = re[in] * wr[w] - im[in] * wi[w];
        to.im()[c * rows + r] = re[in] * wi[w] + im[in] * wr[w];
      }
    }
  }

  /**
   * In place, for a real signal whose even samples are the real parts and whose odd ones the
   * imaginary. It leaves the bins up to half the rate, the last as the imaginary part of the first.
   */
  void forwardReal(Complex x) {
    forward(x);
    double[] re = x.re();
    double[] im = x.im();
    double even = re[0];
    re[0] = even + im[0];
    im[0] = even - im[0];
    for (int k = 1, m = points - 1; k <= points / 2; k++, m--) {
      double er = 0.5 * (re[k] + re[m]);
      double ei = 0.5 * (im[k] - im[m]);
      double or = 0.5 * (im[k] + im[m]);
      double oi = 0.5 * (re[m] - re[k]);
      double tr = or * halfRoots.re()[k] - oi * halfRoots.im()[k];
      double ti = or * halfRoots.im()[k] + oi * halfRoots.re()[k];
      re[k] = er + tr;
      im[k] = ei + ti;
      re[m] = er - tr;
      im[m] = ti - ei;
    }
  }

  /** The same for {@code count} samples from {@code from} on, with zeros after them. */
  public Complex ofReal(double[] samples, int from, int count) {
    Complex x = new Complex(points);
    for (int i = 0; i < count / 2; i++) {
      x.re()[i] = samples[from + 2 * i];
      x.im()[i] = samples[from + 2 * i + 1];
    }
    forwardReal(x);
    return x;
  }
}

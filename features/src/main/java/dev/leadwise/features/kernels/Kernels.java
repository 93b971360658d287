package dev.leadwise.features.kernels;

/**
 * The inner loops that the compiler cannot turn into vector instructions by itself.
 *
 * <p>Every implementation does the same operations in the same order, and fuses the same {@link
 * MultiplyAdd}s. So all give the same bits, and one can replace another at any moment.
 */
public interface Kernels {
  /** Doubles in the widest vector. */
  int LANES = 8;

  /** {@link #cubics} may write this many values past its last knot. */
  int OVERRUN = 3 * LANES;

  /** {@link #convolve} works on whole blocks of this many steps, and of this many outputs. */
  int STEP_BLOCK = 64;

  int OUTPUT_BLOCK = 4;

  /** {@link #biquads} takes up to this many signals. */
  int SIDE_BY_SIDE = 4;

  int LAGS = 16;

  /** {@link #interpolate} takes positions in fixed point, with this many bits of fraction. */
  int FRACTION_BITS = 32;

  /** The implementation in use; see {@link KernelChoice}. */
  static Kernels current() {
    return KernelChoice.current();
  }

  /**
   * One radix-2 pass of Stockham's transform, down the columns of a matrix.
   *
   * @param run how many neighbours share a twiddle; a multiple of {@link #LANES}
   * @param twiddles the twiddle of run p is at {@code p * run}
   */
  void halve(Complex from, Complex to, int run, Complex twiddles);

  /**
   * Two such passes in one, by radix 4. Run p takes the twiddles at 1, 2 and 3 times {@code p *
   * run}.
   */
  void quarter(Complex from, Complex to, int run, Complex twiddles);

  /** The last pass: each fifth of {@code to} is a sum of the fifths of {@code from}. */
  void fifths(Complex from, Complex to);

  /**
   * Runs two second-order sections in place, from rest. Each is (1 + b1 z⁻¹ + b2 z⁻²) / (1 - a1 z⁻¹
   * - a2 z⁻²).
   *
   * @param x one signal; or, with more, {@link #SIDE_BY_SIDE} values for each sample in turn, of
   *     which the spare ones may change
   * @param coefficients b1, b2, a1 and a2 of the first section, and then of the second
   */
  void biquads(double[] x, int signals, double[] coefficients, boolean backwards);

  /**
   * Sets each of the {@link #LAGS} {@code out[k]} to the product of the stretches of x that start
   * at a + k and at b.
   */
  void correlate(double[] x, int a, int b, int length, double[] out);

  /** The sum over [from, to), in {@link #LANES} interleaved parts. */
  double sum(double[] x, int from, int to);

  /**
   * The sum of (a - centre) · (b - centre) over [from, to), in {@link #LANES} interleaved parts.
   */
  double products(double[] a, double[] b, double centre, int from, int to);

  /** The extremes of [from, to). NaN is ignored, and -0 counts as 0. */
  Extremes extremes(double[] x, int from, int to);

  /**
   * Writes a piecewise cubic. From {@code knots[i]} up to the next knot it is a + bt + ct² + dt³,
   * with t counted from the knot and the four coefficients starting at {@code 4 * i}.
   */
  void cubics(int[] knots, double[] coefficients, int pieces, double[] out);

  /**
   * Bit b of word w is set where sample 32w + b + 1 lies above the one before it, or below it. The
   * last sample, with none after it, has neither bit.
   */
  void slopes(double[] x, int[] rises, int[] falls);

  /**
   * Sets {@code out[i]}, for i in [from, to), to the product of x with the kernel that starts at
   * {@code origin + (i - from) * step}. The product is summed in four interleaved parts.
   *
   * @param kernels one after another, for equal fractions of a sample from 0 to 1
   * @param taps the length of each, a multiple of {@link #LANES}
   * @param origin such that every tap lies within x
   */
  void interpolate(
      double[] x,
      double[] kernels,
      int taps,
      long origin,
      long step,
      double[] out,
      int from,
      int to);

  /**
   * Sets {@code out[first + o * stride + t]} to {@code biases[o]} plus, for each tap k in turn, its
   * weight times {@code in[taps[k] + t]}.
   *
   * @param weights where {@link #weightAt} puts them
   */
  void convolve(
      float[] weights,
      float[] biases,
      int[] taps,
      float[] in,
      float[] out,
      int first,
      int stride,
      int steps);

  /** A block of outputs has its weights together, tap after tap. */
  static int weightAt(int output, int tap, int taps) {
    return (output / OUTPUT_BLOCK * taps + tap) * OUTPUT_BLOCK + output % OUTPUT_BLOCK;
  }
}

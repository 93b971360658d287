package dev.leadwise.features.kernels;

/** The passes of the Fourier transform, for {@link PlainKernels}. */
public final class PlainButterflies {
  /** The parts of the fifth roots of unity. */
  public static final double COS_72 = (Math.sqrt(5) - 1) / 4;

  public static final double COS_144 = -0.5 - COS_72;
  public static final double SIN_72 = Math.sqrt(1 - COS_72 * COS_72);
  public static final double SIN_144 = 2 * SIN_72 * COS_72;

  private PlainButterflies() {}

  static void halve(Complex from, Complex to, int run, Complex twiddles) {
    double[] re = from.re();
    double[] im = from.im();
    double[] toRe = to.re();
    double[] toIm = to.im();
    int half = re.length / 2;
    for (int start = 0; start < half; start += run) {
      double wr = twiddles.re()[start];
      double wi = twiddles.im()[start];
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

  static void quarter(Complex from, Complex to, int run, Complex twiddles) {
    double[] re = from.re();
    double[] im = from.im();
    int quarter = re.length / 4;
    for (int start = 0; start < quarter; start += run) {
      for (int i = start, out = 4 * start; i < start + run; i++, out++) {
        double sumRe = re[i] + re[i + 2 * quarter], sumIm = im[i] + im[i + 2 * quarter];
        double gapRe = re[i] - re[i + 2 * quarter], gapIm = im[i] - im[i + 2 * quarter];
        double oddSumRe = re[i + quarter] + re[i + 3 * quarter],
            oddSumIm = im[i + quarter] + im[i + 3 * quarter];
        double oddGapRe = re[i + quarter] - re[i + 3 * quarter],
            oddGapIm = im[i + quarter] - im[i + 3 * quarter];
        to.re()[out] = sumRe + oddSumRe;
        to.im()[out] = sumIm + oddSumIm;
        rotate(gapRe + oddGapIm, gapIm - oddGapRe, twiddles, start, to, out + run);
        rotate(sumRe - oddSumRe, sumIm - oddSumIm, twiddles, 2 * start, to, out + 2 * run);
        rotate(gapRe - oddGapIm, gapIm + oddGapRe, twiddles, 3 * start, to, out + 3 * run);
      }
    }
  }

  private static void rotate(
      double re, double im, Complex twiddles, int twiddle, Complex to, int at) {
    to.re()[at] = re * twiddles.re()[twiddle] - im * twiddles.im()[twiddle];
    to.im()[at] = re * twiddles.im()[twiddle] + im * twiddles.re()[twiddle];
  }

  static void fifths(Complex from, Complex to) {
    fifths(from.re(), from.im(), to.re(), 1);
    fifths(from.im(), from.re(), to.im(), -1);
  }

  /**
   * One part of the result: the cosines weigh the same part of the input, and the sines the other.
   */
  private static void fifths(double[] same, double[] other, double[] out, double sign) {
    int fifth = same.length / 5;
    double sin1 = sign * SIN_72, sin2 = sign * SIN_144;
    for (int i = 0; i < fifth; i++) {
      double outer = same[i + fifth] + same[i + 4 * fifth];
      double inner = same[i + 2 * fifth] + same[i + 3 * fifth];
      double outerGap = other[i + fifth] - other[i + 4 * fifth];
      double innerGap = other[i + 2 * fifth] - other[i + 3 * fifth];
      double even1 = same[i] + outer * COS_72 + inner * COS_144;
      double even2 = same[i] + outer * COS_144 + inner * COS_72;
      double odd1 = outerGap * sin1 + innerGap * sin2;
      double odd2 = outerGap * sin2 - innerGap * sin1;
      out[i] = same[i] + outer + inner;
      out[i + fifth] = even1 + odd1;
      out[i + 2 * fifth] = even2 + odd2;
      out[i + 3 * fifth] = even2 - odd2;
      out[i + 4 * fifth] = even1 - odd1;
    }
  }
}

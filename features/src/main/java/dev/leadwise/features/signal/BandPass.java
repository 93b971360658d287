package dev.leadwise.features.signal;

import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/** A fourth-order Butterworth band-pass, run forwards and backwards for zero phase. Immutable. */
public final class BandPass {
  /** The band of Lázaro et al. 2020, 3-25 Hz, at 256 Hz. */
  public static final BandPass ECG = new BandPass(3, 25, Window.RATE_HZ);

  private static final int ORDER = 4;

  /**
   * A ripple of this size is added, which keeps the decay in silence clear of slow subnormal
   * numbers.
   */
  private static final double FLOOR = 1e-200;

  /** Each section is (1 - z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²), and the gain is that of all four. */
  private final double[] a1 = new double[ORDER];

  private final double[] a2 = new double[ORDER];
  private final double gain;

  public BandPass(double lowHz, double highHz, double rateHz) {
    Butterworth design = new Butterworth();
    design.bandPass(ORDER, rateHz, (lowHz + highHz) / 2, highHz - lowHz);
    double product = 1;
    for (int s = 0; s < ORDER; s++) {
      Biquad section = design.getBiquad(s);
      a1[s] = section.getA1() / section.getA0();
      a2[s] = section.getA2() / section.getA0();
      product *= section.getB0() / section.getA0();
    }
    gain = product;
  }

  /** The filtered copy of x, which is taken to have rested at its first value. */
  public double[] apply(double[] x) {
    double[] out = new double[x.length];
    if (x.length > 0) {
      run(x, x[0], out, 0, 1);
      run(out, 0, out, x.length - 1, -1);
    }
    return out;
  }

  /** All sections in one pass, since the processor can overlap their recursions. */
  private void run(double[] in, double rest, double[] out, int first, int direction) {
    double pa1 = a1[0], qa1 = a1[1], ra1 = a1[2], sa1 = a1[3];
    double pa2 = a2[0], qa2 = a2[1], ra2 = a2[2], sa2 = a2[3];
    // The last two values of the input, and of each section's output.
    double x1 = 0, p1 = 0, q1 = 0, r1 = 0, s1 = 0;
    double x2 = 0, p2 = 0, q2 = 0, r2 = 0, s2 = 0;
    for (int n = 0, i = first; n < in.length; n++, i += direction) {
      double x = gain * (in[i] - rest) + ((n & 8) == 0 ? 0 : FLOOR);
      double p = x - x2 - pa2 * p2 - pa1 * p1;
      double q = p - p2 - qa2 * q2 - qa1 * q1;
      double r = q - q2 - ra2 * r2 - ra1 * r1;
      double s = r - r2 - sa2 * s2 - sa1 * s1;
      out[i] = s;
      x2 = x1;
      p2 = p1;
      q2 = q1;
      r2 = r1;
      s2 = s1;
      x1 = x;
      p1 = p;
      q1 = q;
      r1 = r;
      s1 = s;
    }
  }
}

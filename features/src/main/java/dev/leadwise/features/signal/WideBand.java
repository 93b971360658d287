package dev.leadwise.features.signal;

import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/**
 * The band in which P and T waves keep their shape: a fourth-order Butterworth band-pass of 0.67-40
 * Hz at 256 Hz, with notches at 50 and 60 Hz. It runs forwards and backwards for zero phase.
 */
public final class WideBand {
  private static final double LOW_HZ = 0.67;
  private static final double HIGH_HZ = 40;
  private static final double NOTCH_WIDTH_HZ = 3;

  /** Keeps the decay in silence clear of slow subnormal numbers. */
  private static final double FLOOR = 1e-200;

  /** Four sections of (1 - z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²), and then the notches. */
  private static final double[] A1 = new double[6];

  private static final double[] A2 = new double[6];

  /** A notch's numerator is 1 + b1 z⁻¹ + z⁻². */
  private static final double[] B1 = new double[6];

  private static final double GAIN = design();

  private WideBand() {}

  private static double design() {
    Butterworth band = new Butterworth();
    band.bandPass(4, Window.RATE_HZ, (LOW_HZ + HIGH_HZ) / 2, HIGH_HZ - LOW_HZ);
    double gain = 1;
    for (int s = 0; s < A1.length; s++) {
      Biquad section = s < 4 ? band.getBiquad(s) : notch(s == 4 ? 50 : 60);
      A1[s] = section.getA1() / section.getA0();
      A2[s] = section.getA2() / section.getA0();
      B1[s] = section.getB1() / section.getB0();
      gain *= section.getB0() / section.getA0();
    }
    return gain;
  }

  private static Biquad notch(double hz) {
    Butterworth notch = new Butterworth();
    notch.bandStop(1, Window.RATE_HZ, hz, NOTCH_WIDTH_HZ);
    return notch.getBiquad(0);
  }

  /**
   * The filtered copy of x, which is taken to have rested at the mean of its first tenth of a
   * second.
   */
  public static double[] apply(double[] x) {
    double[] out = new double[x.length];
    run(x, Samples.mean(x, 0, Math.min(x.length, Window.RATE_HZ / 10)), out, 0, 1);
    run(out, 0, out, x.length - 1, -1);
    return out;
  }

  /** All sections in one pass, since the processor can overlap their recursions. */
  private static void run(double[] in, double rest, double[] out, int first, int direction) {
    double pa1 = A1[0], qa1 = A1[1], ra1 = A1[2], sa1 = A1[3], ta1 = A1[4], ua1 = A1[5];
    double pa2 = A2[0], qa2 = A2[1], ra2 = A2[2], sa2 = A2[3], ta2 = A2[4], ua2 = A2[5];
    double tb1 = B1[4], ub1 = B1[5];
    // The last two values of the input, and of each section's output.
    double x1 = 0, p1 = 0, q1 = 0, r1 = 0, s1 = 0, t1 = 0, u1 = 0;
    double x2 = 0, p2 = 0, q2 = 0, r2 = 0, s2 = 0, t2 = 0, u2 = 0;
    for (int n = 0, i = first; n < in.length; n++, i += direction) {
      double x = GAIN * (in[i] - rest) + ((n & 8) == 0 ? 0 : FLOOR);
      double p = x - x2 - pa2 * p2 - pa1 * p1;
      double q = p - p2 - qa2 * q2 - qa1 * q1;
      double r = q - q2 - ra2 * r2 - ra1 * r1;
      double s = r - r2 - sa2 * s2 - sa1 * s1;
      double t = s + (s2 + tb1 * s1 - ta2 * t2) - ta1 * t1;
      double u = t + (t2 + ub1 * t1 - ua2 * u2) - ua1 * u1;
      out[i] = u;
      x2 = x1;
      p2 = p1;
      q2 = q1;
      r2 = r1;
      s2 = s1;
      t2 = t1;
      u2 = u1;
      x1 = x;
      p1 = p;
      q1 = q;
      r1 = r;
      s1 = s;
      t1 = t;
      u1 = u;
    }
  }
}

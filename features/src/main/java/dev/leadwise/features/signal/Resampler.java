package dev.leadwise.features.signal;

import dev.leadwise.features.kernels.Kernels;

/**
 * Changes the sampling rate by any ratio, without delay, with a Kaiser-windowed sinc.
 *
 * <p>The kernel keeps 0-35 Hz and takes about 80 dB off all that would fold into that band. It need
 * not guard more, since the band-pass follows, and so it is short. Immutable.
 */
public final class Resampler {
  private static final double KEPT_HZ = 35;
  private static final double KAISER_BETA = 7.86;

  /** Kernel length times transition width, for 80 dB. */
  private static final double KAISER_SPAN = 5.02;

  private static final int PHASES = 1024;

  private final double fromHz;
  private final double toHz;
  private final int half;
  private final int taps;
  private final double[] kernels;

  /** Both rates must be above 70 Hz. */
  public Resampler(double fromHz, double toHz) {
    double slower = Math.min(fromHz, toHz);
    if (!(slower > 2 * KEPT_HZ)) {
      throw new IllegalArgumentException("Cannot resample at " + slower + " Hz");
    }
    this.fromHz = fromHz;
    this.toHz = toHz;
    half = (int) Math.ceil(KAISER_SPAN / (slower - 2 * KEPT_HZ) * fromHz / 2);
    taps = (2 * half + Kernels.LANES - 1) / Kernels.LANES * Kernels.LANES;
    kernels = new double[(PHASES + 1) * taps];
    for (int phase = 0; phase <= PHASES; phase++) {
      System.arraycopy(
          kernel(half, (double) phase / PHASES, slower / fromHz),
          0,
          kernels,
          phase * taps,
          2 * half);
    }
  }

  private static double[] kernel(int half, double fraction, double bandwidth) {

    double[] taps = new double[2 * half];
    for (int k = 0; k < taps.length; k++) {
      double distance = k - half + 1 - fraction;
      double reach = distance / half;
      taps[k] =
          sinc(Math.PI * distance * bandwidth) * bessel(KAISER_BETA * Math.sqrt(1 - reach * reach));
    }
    return Samples.scaled(taps, 1 / (Samples.mean(taps) * taps.length));
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(x) / x;
  }

  /** The modified Bessel function of order zero, by its series. */
  private static double bessel(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-12; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }

  /** The memory of its kernels. */
  public long bytes() {
    return (long) kernels.length * Double.BYTES;
  }

  /** All of x at the new rate. */
  public double[] apply(double[] x) {
    return apply(x, 0, (int) Math.round(x.length * toHz / fromHz));
  }

  /** {@code count} samples from {@code startSeconds} after x's first. x is held beyond its ends. */
  public double[] apply(double[] x, double startSeconds, int count) {
    double[] out = new double[count];
    double origin = startSeconds * fromHz - half + 1;
    double step = fromHz / toHz;
    int from = (int) Math.max(0, Math.min(count, Math.ceil((1 - origin) / step)));
    int to = (int) Math.max(from, Math.min(count, (x.length - taps - origin) / step));
    for (int first = from; first < to; first += Window.SAMPLES) {
      // A window at a time, so that the rounding of the step does not add up over a long signal.
      Kernels.current()
          .interpolate(
              x,
              kernels,
              taps,
              fixed(origin + first * step),
              fixed(step),
              out,
              first,
              Math.min(to, first + Window.SAMPLES));
    }
    for (int i = 0; i < from; i++) {
      out[i] = nearEnd(x, origin + i * step);
    }
    for (int i = to; i < count; i++) {
      out[i] = nearEnd(x, origin + i * step);
    }
    return out;
  }

  private static long fixed(double samples) {
    return Math.round(Math.scalb(samples, Kernels.FRACTION_BITS));
  }

  private double nearEnd(double[] x, double position) {
    int first = (int) Math.floor(position);
    int kernel = taps * (int) ((position - first) * PHASES + 0.5);
    double sum = 0;
    for (int k = 0; k < taps; k++) {
      sum += kernels[kernel + k] * x[Math.max(0, Math.min(x.length - 1, first + k))];
    }
    return sum;
  }
}

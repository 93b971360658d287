package dev.leadwise.features.beats;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.signal.Fourier;
import dev.leadwise.features.signal.Window;
import java.util.stream.IntStream;

/**
 * Variable-frequency complex demodulation of 20 s of ECG, rebuilt from its QRS bands.
 *
 * <p>A first pass splits the signal into bands of fixed centre and brings each down to zero
 * frequency. A second demodulates each band by its own instantaneous phase, smooths the amplitude
 * that remains, and modulates it back. Our choices: the three bands below, with cosine edges, and
 * work at 64 complex samples a second, which holds them all.
 */
final class Vfcdm {
  static final int SECONDS = 20;
  static final int RATE_HZ = 64;

  private static final double[] CENTRES_HZ = {9, 15, 21};
  private static final double HALF_WIDTH_HZ = 3;
  private static final double EDGE_HZ = 2;

  /** Keeps the envelope in the signal's unit, through the lower rate and the one-sided spectrum. */
  private static final double SCALE = 2.0 * RATE_HZ / Window.RATE_HZ;

  private static final int POINTS = SECONDS * RATE_HZ;
  private static final Fourier FULL = new Fourier(SECONDS * Window.RATE_HZ / 2);
  private static final Fourier SLOW = new Fourier(POINTS);
  private static final int REACH_BINS = (int) ((HALF_WIDTH_HZ + EDGE_HZ) * SECONDS);

  private static final int LAST_BIN =
      (int) (CENTRES_HZ[CENTRES_HZ.length - 1] * SECONDS) + REACH_BINS;

  /** A band's gain, from its lowest bin to its highest. */
  private static final double[] GAINS =
      IntStream.rangeClosed(-REACH_BINS, REACH_BINS)
          .mapToDouble(k -> Math.max(0, (double) Math.abs(k) / SECONDS - (HALF_WIDTH_HZ - EDGE_HZ)))
          .map(intoEdge -> SCALE / POINTS * (1 + Math.cos(Math.PI * intoEdge / (2 * EDGE_HZ))) / 2)
          .toArray();

  private Vfcdm() {}

  /** The envelope of the rebuilt signal, which rises alike for upright and inverted complexes. */
  static double[] qrsEnvelope(double[] window, int from) {
    Complex spectrum = FULL.lowBinsOfReal(window, from, SECONDS * Window.RATE_HZ, LAST_BIN);
    Complex rebuilt = new Complex(POINTS);
    for (double centreHz : CENTRES_HZ) {
      addRefined(rebuilt, band(spectrum, centreHz));
    }
    return magnitude(rebuilt);
  }

  /** The band's analytic signal: the same as demodulating, low-passing and modulating back. */
  private static Complex band(Complex spectrum, double centreHz) {
    Complex band = new Complex(POINTS);
    int first = (int) (centreHz * SECONDS) - REACH_BINS;
    for (int k = 0; k < GAINS.length; k++) {
      band.re()[first + k] = GAINS[k] * spectrum.re()[first + k];
      band.im()[first + k] = GAINS[k] * spectrum.im()[first + k];
    }
    SLOW.inverse(band);
    return band;
  }

  /** The second pass, whose low-pass is 3 dB down near 5 Hz. */
  private static void addRefined(Complex rebuilt, Complex band) {
    double[] a = magnitude(band);
    double[] gains = new double[POINTS];
    for (int i = 3; i < POINTS - 3; i++) {
      gains[i] =
          (a[i - 3] + a[i + 3]) + 2 * (a[i - 2] + a[i + 2]) + 4 * (a[i - 1] + a[i + 1]) + 6 * a[i];
    }
    // In loops of their own, which the compiler can vectorize. The floor is for silence.
    for (int i = 0; i < POINTS; i++) {
      gains[i] /= 20 * a[i] + 1e-150;
    }
    addProducts(rebuilt.re(), gains, band.re());
    addProducts(rebuilt.im(), gains, band.im());
  }

  private static void addProducts(double[] sum, double[] a, double[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  private static double[] magnitude(Complex x) {
    double[] re = x.re();
    double[] im = x.im();
    double[] out = new double[POINTS];
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
    }
    return out;
  }
}

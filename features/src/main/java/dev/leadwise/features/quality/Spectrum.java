package dev.leadwise.features.quality;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.signal.Fourier;
import dev.leadwise.features.signal.Window;

/** The periodogram of a segment, padded to twice its length so that it also gives every lag. */
final class Spectrum {
  private static final int N = Window.SEGMENT_SAMPLES;
  private static final Fourier FOURIER = new Fourier(N);
  private static final Fourier HALF = new Fourier(N / 2);
  private static final Complex ANGLES = Complex.roots(2 * N, N);

  /** Bins of 0.05 Hz. The even ones are the periodogram without padding. */
  private final double[] power = new double[N + 1];

  Spectrum(double[] segment) {
    Complex work = FOURIER.ofReal(segment, 0, N);
    double[] re = work.re();
    double[] im = work.im();
    for (int k = 0; k < N; k++) {
      power[k] = re[k] * re[k] + im[k] * im[k];
    }
    power[0] = re[0] * re[0];
    power[N] = im[0] * im[0];
  }

  /** Share of the power that lies in 5-20 Hz, the QRS band: m3 of Lázaro et al. 2020. */
  double powerRatio() {
    return power(5, 20) / power(0, Window.RATE_HZ / 2);
  }

  /** Both ends are included. */
  private double power(int lowHz, int highHz) {
    double sum = 0;
    for (int k = lowHz * Window.SEGMENT_SECONDS; k <= highHz * Window.SEGMENT_SECONDS; k++) {
      sum += power[2 * k];
    }
    return sum;
  }

  /** Highest local maximum of the biased, normalised autocorrelation after lag zero: m4. */
  double selfCorrelation() {
    double[] lags = cosineTransform(power);
    double highest = Double.NEGATIVE_INFINITY;
    for (int lag = 1; lag < N - 1; lag++) {
      if (lags[lag] > highest && lags[lag] > lags[lag - 1] && lags[lag] >= lags[lag + 1]) {
        highest = lags[lag];
      }
    }
    return Double.isFinite(highest) ? highest / lags[0] : 0;
  }

  /**
   * Of N + 1 values, by a transform of N real points. Folded as below, its real parts are the even
   * terms, and its imaginary parts the steps between the odd ones.
   */
  private static double[] cosineTransform(double[] x) {
    double[] terms = new double[N];
    double odd = 0;
    for (int k = 0; k < N; k++) {
      double difference = x[k] - x[N - k];
      terms[k] = 0.5 * (x[k] + x[N - k]) + ANGLES.im()[k] * difference;
      odd += ANGLES.re()[k] * difference;
    }
    odd /= 2;
    Complex folded = HALF.ofReal(terms, 0, N);
    for (int k = 0; k < N / 2; k++) {
      odd -= k == 0 ? 0 : folded.im()[k];
      terms[2 * k] = folded.re()[k];
      terms[2 * k + 1] = odd;
    }
    return terms;
  }
}

package dev.leadwise.features.quality;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.signal.Fourier;
import dev.leadwise.features.signal.Window;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The periodogram of a segment, padded to twice its length so that it also gives every lag. */
final class Spectrum {
  private record Plan(Fourier whole, Fourier half, Complex angles) {
    Plan(int n) {
      this(new Fourier(n), new Fourier(n / 2), Complex.roots(2 * n, n));
    }
  }

  private static final Map<Integer, Plan> PLANS = new ConcurrentHashMap<>();

  private final int n;
  private final Plan plan;

  /** Bins of 0.05 Hz. The even ones are the periodogram without padding. */
  private final double[] power;

  Spectrum(double[] segment) {
    n = segment.length;
    plan = PLANS.computeIfAbsent(n, Plan::new);
    power = new double[n + 1];
    Complex work = plan.whole.ofReal(segment, 0, n);
    double[] re = work.re();
    double[] im = work.im();
    for (int k = 0; k < n; k++) {
      power[k] = re[k] * re[k] + im[k] * im[k];
    }
    power[0] = re[0] * re[0];
    power[n] = im[0] * im[0];
  }

  /** Share of the power that lies in 5-20 Hz, the QRS band: m3 of Lázaro et al. 2020. */
  double powerRatio() {
    return power(5, 20) / power(0, n / Window.SEGMENT_SECONDS / 2);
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
    for (int lag = 1; lag < n - 1; lag++) {
      if (lags[lag] > highest && lags[lag] > lags[lag - 1] && lags[lag] >= lags[lag + 1]) {
        highest = lags[lag];
      }
    }
    return Double.isFinite(highest) ? highest / lags[0] : 0;
  }

  /**
   * Of n + 1 values, by a transform of n real points. Folded as below, its real parts are the even
   * terms, and its imaginary parts the steps between the odd ones.
   */
  private double[] cosineTransform(double[] x) {
    double[] terms = new double[n];
    double odd = 0;
    for (int k = 0; k < n; k++) {
      double difference = x[k] - x[n - k];
      terms[k] = 0.5 * (x[k] + x[n - k]) + plan.angles.im()[k] * difference;
      odd += plan.angles.re()[k] * difference;
    }
    odd /= 2;
    Complex folded = plan.half.ofReal(terms, 0, n);
    for (int k = 0; k < n / 2; k++) {
      odd -= k == 0 ? 0 : folded.im()[k];
      terms[2 * k] = folded.re()[k];
      terms[2 * k + 1] = odd;
    }
    return terms;
  }
}

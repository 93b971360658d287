package dev.leadwise.features.causes;

import dev.leadwise.features.kernels.Complex;
import dev.leadwise.features.signal.Fourier;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;

/** The power of a segment at 256 Hz, in bins of 0.1 Hz. */
final class Periodogram {
  static final int BINS_PER_HZ = Window.SEGMENT_SECONDS;

  private static final Fourier FOURIER = new Fourier(Window.SEGMENT_SAMPLES / 2);

  private final double[] power = new double[Window.SEGMENT_SAMPLES / 2];

  /** Its bins add up to the variance. */
  Periodogram(double[] samples, int from) {
    Complex bins = FOURIER.ofReal(samples, from, Window.SEGMENT_SAMPLES);
    double scale = 2.0 / Window.SEGMENT_SAMPLES / Window.SEGMENT_SAMPLES;
    for (int k = 1; k < power.length; k++) {
      power[k] = scale * (bins.re()[k] * bins.re()[k] + bins.im()[k] * bins.im()[k]);
    }
  }

  private static int bin(double hz) {
    return (int) Math.max(1, Math.round(hz * BINS_PER_HZ));
  }

  /** In [low, high). */
  double between(double lowHz, double highHz) {
    int from = bin(lowHz);
    int to = Math.min(power.length, bin(highHz));
    return to > from ? Samples.mean(power, from, to) * (to - from) : 0;
  }

  double peakHz(double lowHz, double highHz) {
    return (double) Samples.largestAt(power, bin(lowHz), bin(highHz)) / BINS_PER_HZ;
  }

  /** From 0 for one line to 1 for a flat spectrum. */
  double entropy(double lowHz, double highHz) {
    double total = between(lowHz, highHz);
    double sum = 0;
    for (int k = bin(lowHz); k < bin(highHz); k++) {
      sum -= power[k] > 0 ? power[k] / total * Math.log(power[k] / total) : 0;
    }
    return sum / Math.log(bin(highHz) - bin(lowHz));
  }
}

package dev.leadwise.features.quality;

import dev.leadwise.features.signal.Samples;

/** Features of the distribution of amplitudes. */
public final class Histogram {
  private static final int BINS = 16;

  private Histogram() {}

  /** Shannon entropy, from 0 to 1. Our choice: 16 equal bins from the minimum to the maximum. */
  static double entropy(double[] x) {
    double low = Samples.min(x, 0, x.length);
    double range = Samples.max(x, 0, x.length) - low;
    int[] counts = new int[BINS];
    for (double value : x) {
      counts[Math.min(BINS - 1, (int) ((value - low) / range * BINS))]++;
    }
    double entropy = 0;
    for (int count : counts) {
      if (count > 0) {
        double share = (double) count / x.length;
        entropy -= share * Math.log(share);
      }
    }
    return entropy / Math.log(BINS);
  }

  /** Third moment of a standardized signal. */
  static double skewness(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value * value * value;
    }
    return sum / x.length;
  }

  /** Fourth moment of a standardized signal: 3 for Gaussian noise. */
  public static double kurtosis(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += (value * value) * (value * value);
    }
    return sum / x.length;
  }
}

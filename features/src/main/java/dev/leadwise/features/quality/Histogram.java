package dev.leadwise.features.quality;

import dev.leadwise.features.kernels.Extremes;
import dev.leadwise.features.signal.Samples;

/** Features of the distribution of amplitudes. */
public final class Histogram {
  private static final int BINS = 16;

  private Histogram() {}

  /** Shannon entropy, from 0 to 1. Our choice: 16 equal bins from the minimum to the maximum. */
  static double entropy(double[] x) {
    Extremes extremes = Samples.extremes(x, 0, x.length);
    double low = extremes.min();
    double perUnit = Math.min(Double.MAX_VALUE, BINS / extremes.range());
    // Neighbouring samples mostly fall in one bin. Four tallies a bin let the processor overlap
    // their increments.
    int[] tallies = new int[4 * (BINS + 1)];
    for (int i = 0; i < x.length; i++) {
      tallies[4 * (int) ((x[i] - low) * perUnit) + (i & 3)]++;
    }
    int[] counts = new int[BINS];
    for (int t = 0; t < tallies.length; t++) {
      counts[Math.min(BINS - 1, t / 4)] += tallies[t];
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

package dev.leadwise.features.quality;

/**
 * Multiscale entropy, m2 of Lázaro et al. 2020, in nats.
 *
 * <p>Our choices: the mean sample entropy of block means at scales 5 to 10, with templates of two
 * samples and a tolerance of 0.15 SD of the segment.
 */
final class MultiscaleEntropy {
  private static final int FIRST_SCALE = 5;
  private static final int LAST_SCALE = 10;
  private static final double TOLERANCE = 0.15;

  private MultiscaleEntropy() {}

  /** The sample entropy at one scale, of a signal with unit SD. */
  static double atScale(double[] x, int scale) {
    double[] sums = new double[x.length / scale];
    for (int i = 0; i < sums.length * scale; i++) {
      sums[i / scale] += x[i];
    }
    return SampleEntropy.of(sums, TOLERANCE * scale);
  }

  /** Of a signal with unit SD. */
  static double of(double[] x) {
    double[] running = new double[x.length + 1];
    double total = 0;
    for (int i = 0; i < x.length; i++) {
      total += x[i];
      running[i + 1] = total;
    }
    double sum = 0;
    for (int scale = FIRST_SCALE; scale <= LAST_SCALE; scale++) {
      double[] sums = new double[x.length / scale];
      for (int i = 0; i < sums.length; i++) {
        sums[i] = running[(i + 1) * scale] - running[i * scale];
      }
      sum += SampleEntropy.of(sums, TOLERANCE * scale);
    }
    return sum / (LAST_SCALE - FIRST_SCALE + 1);
  }
}

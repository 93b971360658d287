package dev.leadwise.features.channels;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Window;

/**
 * The normalised least-mean-squares noise canceller of Lázaro et al. 2020, section II-B.
 *
 * <p>Our choices: eight taps, a step of 0.01, a regulariser of 1, and weights that start at zero in
 * each segment. The margin before it is therefore unchanged, and the one after it is filtered with
 * the final weights.
 */
public final class Nlms {
  private static final int TAPS = 8;
  private static final double STEP = 0.01;
  private static final int FIRST = Window.START + TAPS - 1;

  private Nlms() {}

  /**
   * The corrupted window less what a filter of the noise window predicts. Both have unit SD. The
   * analysis band sets the weights, and the wide band follows them.
   */
  public static Bands cancel(Bands corrupted, Bands noise) {
    double[] reference = noise.analysis();
    double[] corrections = new double[Window.SAMPLES];
    double[] weights = new double[TAPS];
    double[] out = corrupted.analysis().clone();
    for (int i = FIRST; i < out.length; i++) {
      out[i] -= estimate(weights, reference, i);
      if (i < Window.END) {
        double power = 1;
        for (int k = 0; k < TAPS; k++) {
          power += reference[i - k] * reference[i - k];
        }
        corrections[i] = STEP * out[i] / power;
        adapt(weights, reference, i, corrections[i]);
      }
    }
    return new Bands(out, () -> follow(corrections, corrupted.wide().clone(), noise));
  }

  private static double[] follow(double[] corrections, double[] out, Bands noise) {
    double[] weights = new double[TAPS];
    double[] reference = noise.analysis();
    double[] wide = noise.wide();
    for (int i = FIRST; i < out.length; i++) {
      out[i] -= estimate(weights, wide, i);
      adapt(weights, reference, i, corrections[i]);
    }
    return out;
  }

  private static double estimate(double[] weights, double[] noise, int at) {
    double sum = 0;
    for (int k = 0; k < TAPS; k++) {
      sum += weights[k] * noise[at - k];
    }
    return sum;
  }

  private static void adapt(double[] weights, double[] noise, int at, double correction) {
    for (int k = 0; k < TAPS; k++) {
      weights[k] += correction * noise[at - k];
    }
  }
}

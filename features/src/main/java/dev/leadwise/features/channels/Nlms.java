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
    double[] steps = steps(reference);
    double[] out = corrupted.analysis().clone();
    subtract(out, reference, reference, out, steps);
    return new Bands(
        out,
        () -> {
          double[] wide = corrupted.wide().clone();
          subtract(wide, noise.wide(), reference, out, steps);
          return wide;
        });
  }

  /** At each sample, the step over the regularised power of the eight taps. */
  private static double[] steps(double[] reference) {
    double[] steps = new double[Window.END];
    for (int i = FIRST; i < Window.END; i++) {
      double power = 1;
      for (int tap = 0; tap < TAPS; tap++) {
        power += reference[i - tap] * reference[i - tap];
      }
      steps[i] = STEP / power;
    }
    return steps;
  }

  /**
   * Takes the filtered noise from x. The eight weights are variables, so that they stay in
   * registers.
   *
   * @param reference with {@code errors}, what adapts the weights; the errors may be x itself
   */
  private static void subtract(
      double[] x, double[] noise, double[] reference, double[] errors, double[] steps) {
    double w0 = 0, w1 = 0, w2 = 0, w3 = 0, w4 = 0, w5 = 0, w6 = 0, w7 = 0;
    for (int i = FIRST; i < x.length; i++) {
      x[i] -=
          ((w0 * noise[i] + w1 * noise[i - 1]) + (w2 * noise[i - 2] + w3 * noise[i - 3]))
              + ((w4 * noise[i - 4] + w5 * noise[i - 5]) + (w6 * noise[i - 6] + w7 * noise[i - 7]));
      if (i < Window.END) {
        double correction = steps[i] * errors[i];
        w0 += correction * reference[i];
        w1 += correction * reference[i - 1];
        w2 += correction * reference[i - 2];
        w3 += correction * reference[i - 3];
        w4 += correction * reference[i - 4];
        w5 += correction * reference[i - 5];
        w6 += correction * reference[i - 6];
        w7 += correction * reference[i - 7];
      }
    }
  }
}

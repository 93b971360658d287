package dev.leadwise.datasets.simulation;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;

/** The building blocks of simulated noise. */
public final class Waves {
  private Waves() {}

  public static double[] white(SeededRandom random, int count) {
    double[] x = new double[count];
    Arrays.setAll(x, i -> random.gaussian());
    return x;
  }

  /**
   * A smooth random curve of about unit SD, which takes a new course every {@code pace} samples.
   */
  public static double[] wander(SeededRandom random, int count, double pace) {
    double[] knots = white(random, (int) (count / pace) + 3);
    double shift = random.uniform(0, 1);
    double[] x = new double[count];
    for (int i = 0; i < count; i++) {
      double position = i / pace + shift;
      int k = (int) position;
      double f = position - k;
      x[i] = knots[k] + (knots[k + 1] - knots[k]) * f * f * (3 - 2 * f);
    }
    return x;
  }

  /** A one-pole low-pass, in place. */
  public static double[] lowPass(double[] x, double cornerHz, double rateHz) {
    double share = 1 - Math.exp(-2 * Math.PI * cornerHz / rateHz);
    for (int i = 1; i < x.length; i++) {
      x[i] = x[i - 1] + share * (x[i] - x[i - 1]);
    }
    return x;
  }

  /** A one-pole high-pass, in place. */
  public static double[] highPass(double[] x, double cornerHz, double rateHz) {
    Samples.addScaled(x, lowPass(x.clone(), cornerHz, rateHz), -1);
    return x;
  }

  /** Multiplies x, in place, by a gain whose logarithm wanders with that SD. */
  public static double[] swell(SeededRandom random, double[] x, double depth, double pace) {
    double[] gain = wander(random, x.length, pace);
    double factor = 1;
    for (int i = 0; i < x.length; i++) {
      factor = i % 4 == 0 ? Math.exp(depth * gain[i]) : factor;
      x[i] *= factor;
    }
    return x;
  }
}

package dev.leadwise.datasets.simulation;

import dev.leadwise.features.signal.Samples;

/**
 * The artifact of walking or running. A footfall sets skin and electrode swinging, which dies away;
 * the muscles fire in time with it; and the left step differs from the right.
 */
final class Gait {
  private static final double JOLT_SECONDS = 0.9;

  private Gait() {}

  static double[] draw(SeededRandom random, int count, double rateHz) {
    double stepSeconds = 1 / random.uniform(0.8, 3.4);
    double[] left = jolt(random, rateHz);
    double[] right = Samples.scaled(left, random.uniform(0.3, 1));
    Samples.addScaled(right, jolt(random, rateHz), random.uniform(0, 0.6));
    double timing = random.logUniform(0.003, 0.06);
    double force = random.logUniform(0.02, 0.4);
    double muscle = random.logUniform(0.01, 0.6);
    double[] x = new double[count];
    int step = 0;
    for (double t = -random.uniform(1, 2);
        t * rateHz < count;
        t += stepSeconds * (1 + timing * random.gaussian())) {
      double[] jolt = step++ % 2 == 0 ? left : right;
      double gain = Math.exp(force * random.gaussian());
      int start = (int) (t * rateHz);
      for (int i = Math.max(0, -start); i < jolt.length && start + i < count; i++) {
        x[start + i] += gain * jolt[i] * (1 + muscle * random.gaussian());
      }
    }
    return x;
  }

  /** A few damped modes, each struck a little after the heel lands. */
  private static double[] jolt(SeededRandom random, double rateHz) {
    double[] jolt = new double[(int) (JOLT_SECONDS * rateHz)];
    for (int mode = random.below(3); mode >= 0; mode--) {
      double hz = random.logUniform(1.5, 18);
      double decaySeconds = Math.min(0.2, random.logUniform(0.7, 3) / hz);
      double gain = random.sign() * random.logUniform(0.3, 1);
      int delay = (int) (random.uniform(0, 0.15) * rateHz);
      for (int i = delay; i < jolt.length; i++) {
        double t = (i - delay) / rateHz;
        jolt[i] += gain * Math.exp(-t / decaySeconds) * Math.sin(2 * Math.PI * hz * t);
      }
    }
    return jolt;
  }
}

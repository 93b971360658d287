package dev.leadwise.datasets.simulation;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Narrow pulses that are no beats: from a pacemaker, a stimulator, a trigger line or a faulty link.
 */
public final class Pulses {
  private static final double WIDEST_SECONDS = 0.016;
  private static final double WIDEST_TRIGGER_SECONDS = 0.06;

  private Pulses() {}

  /** Pulses that are unrelated to the heart: a stimulator's, or glitches at random times. */
  public static double[] free(SeededRandom random, int count, double rateHz) {
    return train(random, count, rateHz, WIDEST_SECONDS, random.logUniform(0.05, 4));
  }

  /** Like {@link #free}, at about a heart's pace, and as wide as a trigger line's may be. */
  public static double[] trigger(SeededRandom random, int count, double rateHz) {
    return train(random, count, rateHz, WIDEST_TRIGGER_SECONDS, random.logUniform(0.25, 2.5));
  }

  private static double[] train(
      SeededRandom random, int count, double rateHz, double widest, double interval) {
    boolean irregular = random.chance(0.35);
    DoubleStream.Builder times = DoubleStream.builder();
    for (double t = random.uniform(0, interval);
        t * rateHz < count;
        t += interval * (irregular ? -Math.log(random.uniform(1e-3, 1)) : 1)) {
      times.add(t);
    }
    return at(random, times.build().toArray(), count, rateHz, widest, irregular);
  }

  /** Spikes that come before the beats: atrial, ventricular or both, and perhaps only on demand. */
  public static double[] pacing(
      SeededRandom random, double[] beatSeconds, int count, double rateHz) {
    double[] x = new double[count];
    double pacedShare = random.chance(0.7) ? 1 : random.uniform(0.3, 0.9);
    double[] paced = Arrays.stream(beatSeconds).filter(t -> random.chance(pacedShare)).toArray();
    int chambers = random.below(4);
    for (double delay :
        chambers == 0
            ? List.of(random.uniform(0.03, 0.09))
            : chambers == 1
                ? List.of(random.uniform(0.03, 0.09), random.uniform(0.17, 0.34))
                : List.of(random.uniform(0.12, 0.36))) {
      double[] times = Arrays.stream(paced).map(t -> t - delay).toArray();
      Samples.addScaled(
          x, at(random, times, count, rateHz, 0.012, false), random.logUniform(0.3, 1));
    }
    return x;
  }

  private static double[] at(
      SeededRandom random,
      double[] times,
      int count,
      double rateHz,
      double widest,
      boolean eitherSign) {
    double width = random.logUniform(0.002, widest) * rateHz;
    double rebound = random.chance(0.25) ? random.uniform(0.2, 1) : 0;
    double spread = random.uniform(0, 0.35);
    double[] x = new double[count];
    for (double seconds : times) {
      double size = (eitherSign ? random.sign() : 1) * Math.exp(spread * random.gaussian());
      addBox(x, seconds * rateHz, width, size);
      addBox(x, seconds * rateHz + width, width, -rebound * size);
    }
    // A pacemaker recharges through the body, and an amplifier recovers, with a slow tail.
    return random.chance(0.2) ? Waves.highPass(x, random.logUniform(0.5, 6), rateHz) : x;
  }

  private static void addBox(double[] x, double from, double width, double size) {
    for (int i = (int) Math.max(0, from); i < Math.min(x.length, from + width); i++) {
      x[i] += size * (Math.min(i + 1, from + width) - Math.max(i, from));
    }
  }
}

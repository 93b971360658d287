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

  /** A train of its own: a stimulator's, or glitches at random times. */
  public static double[] free(Draw draw, int count, double rateHz) {
    return train(draw, count, rateHz, WIDEST_SECONDS, draw.logUniform(0.05, 4));
  }

  /** Like {@link #free}, at about a heart's pace, and as wide as a trigger line's may be. */
  public static double[] trigger(Draw draw, int count, double rateHz) {
    return train(draw, count, rateHz, WIDEST_TRIGGER_SECONDS, draw.logUniform(0.25, 2.5));
  }

  private static double[] train(
      Draw draw, int count, double rateHz, double widest, double interval) {
    boolean random = draw.chance(0.35);
    DoubleStream.Builder times = DoubleStream.builder();
    for (double t = draw.uniform(0, interval);
        t * rateHz < count;
        t += interval * (random ? -Math.log(draw.uniform(1e-3, 1)) : 1)) {
      times.add(t);
    }
    return at(draw, times.build().toArray(), count, rateHz, widest, random);
  }

  /** Spikes that come before the beats: atrial, ventricular or both, and perhaps only on demand. */
  public static double[] pacing(Draw draw, double[] beatSeconds, int count, double rateHz) {
    double[] x = new double[count];
    double pacedShare = draw.chance(0.7) ? 1 : draw.uniform(0.3, 0.9);
    double[] paced = Arrays.stream(beatSeconds).filter(t -> draw.chance(pacedShare)).toArray();
    int chambers = draw.below(4);
    for (double delay :
        chambers == 0
            ? List.of(draw.uniform(0.03, 0.09))
            : chambers == 1
                ? List.of(draw.uniform(0.03, 0.09), draw.uniform(0.17, 0.34))
                : List.of(draw.uniform(0.12, 0.36))) {
      double[] times = Arrays.stream(paced).map(t -> t - delay).toArray();
      Samples.addScaled(x, at(draw, times, count, rateHz, 0.012, false), draw.logUniform(0.3, 1));
    }
    return x;
  }

  private static double[] at(
      Draw draw, double[] times, int count, double rateHz, double widest, boolean eitherSign) {
    double width = draw.logUniform(0.002, widest) * rateHz;
    double rebound = draw.chance(0.25) ? draw.uniform(0.2, 1) : 0;
    double spread = draw.uniform(0, 0.35);
    double[] x = new double[count];
    for (double seconds : times) {
      double size = (eitherSign ? draw.sign() : 1) * Math.exp(spread * draw.gaussian());
      addBox(x, seconds * rateHz, width, size);
      addBox(x, seconds * rateHz + width, width, -rebound * size);
    }
    // A pacemaker recharges through the body, and an amplifier recovers, with a slow tail.
    return draw.chance(0.2) ? Waves.highPass(x, draw.logUniform(0.5, 6), rateHz) : x;
  }

  private static void addBox(double[] x, double from, double width, double size) {
    for (int i = (int) Math.max(0, from); i < Math.min(x.length, from + width); i++) {
      x[i] += size * (Math.min(i + 1, from + width) - Math.max(i, from));
    }
  }
}

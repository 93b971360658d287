package dev.leadwise.features.signal;

import java.util.Arrays;

/**
 * Takes out pulses that no heart can make, before a filter gives them the shape of a QRS complex:
 * pacing spikes, a stimulator's pulses, glitches and trigger pulses. Each is bridged by a line.
 *
 * <p>A pulse leaves a calm signal and returns to it, either within 12 ms, or within 60 ms with
 * sheer edges and a flat top. The others are left to the network.
 */
public final class PulseBlanker {
  /** Under this rate, a QRS complex can be a sample or two wide. */
  private static final double LEAST_RATE_HZ = 200;

  private static final double SPIKE_SECONDS = 0.012;
  private static final double RECTANGLE_SECONDS = 0.06;
  private static final double EDGE_SECONDS = 0.004;

  /** A pulse is this many times as high as anything in the 12 ms on either side of it. */
  private static final double CONTRAST = 8;

  /** A pulse starts with a step of at least this many times the mean step. */
  private static final double LEAST_STEP = 6;

  private PulseBlanker() {}

  /** A copy, or x itself if it has no pulse. */
  public static double[] apply(double[] x, double rateHz) {
    if (rateHz < LEAST_RATE_HZ || x.length < 2) {
      return x;
    }
    double[] steps = Arrays.copyOfRange(x, 1, x.length + 1);
    for (int i = 0; i < x.length; i++) {
      steps[i] = Math.abs(steps[i] - x[i]);
    }
    double leastStep =
        LEAST_STEP * Samples.mean(steps, 0, x.length - 1) * (x.length - 1) / x.length;
    int spike = (int) Math.round(SPIKE_SECONDS * rateHz);
    int rectangle = (int) (RECTANGLE_SECONDS * rateHz);
    int edge = (int) (EDGE_SECONDS * rateHz) + 1;
    double[] out = x;
    int last = x.length - rectangle - spike - 2;
    int before = firstOver(leastStep, steps, spike, last);
    while (before < last) {
      int after = end(out, before, spike, rectangle, edge);
      out = after > 0 && out == x ? x.clone() : out;
      for (int i = before + 1; i < after; i++) {
        out[i] = x[before] + (x[after] - x[before]) * (i - before) / (after - before);
      }
      before = firstOver(leastStep, steps, Math.max(after, before + 1), last);
    }
    return out;
  }

  /** {@code to} if there is none. */
  private static int firstOver(double limit, double[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      if (values[i] > limit) {
        return i;
      }
    }
    return to;
  }

  /** The first sample after the pulse that follows {@code before}; 0 if none does. */
  private static int end(double[] x, int before, int spike, int rectangle, int edge) {
    double unrest = range(x, before - spike, before + 1);
    double height = 0;
    for (int after = before + 2; after <= before + rectangle + 1; after++) {
      height = Math.max(height, Math.abs(x[after - 1] - x[before]));
      double calm = height / CONTRAST;
      boolean narrow = after - before <= spike + 1;
      if (!narrow && (unrest > calm || range(x, before + edge, after - edge + 1) > calm)) {
        return 0;
      }
      if (unrest < calm
          && Math.abs(x[after] - x[before]) < calm
          && range(x, after, after + spike + 1) < calm) {
        return after;
      }
    }
    return 0;
  }

  private static double range(double[] x, int from, int to) {
    return Samples.extremes(x, from, to).range();
  }
}

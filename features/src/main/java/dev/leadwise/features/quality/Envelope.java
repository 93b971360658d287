package dev.leadwise.features.quality;

import dev.leadwise.features.kernels.Kernels;
import dev.leadwise.features.signal.Window;
import java.util.stream.IntStream;

/**
 * A natural cubic spline through a segment's maxima or minima. It reuses its arrays between calls.
 */
final class Envelope {
  private static final int MOST_KNOTS = Window.SEGMENT_SAMPLES / 2 + 3;
  private static final double[] INVERSE =
      IntStream.rangeClosed(0, Window.SEGMENT_SAMPLES).mapToDouble(n -> 1.0 / n).toArray();

  private final int[] knots = new int[MOST_KNOTS];
  private final double[] y = new double[MOST_KNOTS];

  /** A sixth of the second derivative. */
  private final double[] curvature = new double[MOST_KNOTS];

  private final double[] upper = new double[MOST_KNOTS];
  private final double[] coefficients = new double[4 * MOST_KNOTS];
  private final double[] values = new double[Window.SEGMENT_SAMPLES + Kernels.OVERRUN];

  /** The caller puts the extrema's positions here, from index 1 on. */
  int[] knots() {
    return knots;
  }

  /** Its value at each sample, valid until the next call. */
  double[] through(double[] x, int extrema) {
    int last = extrema + 1;
    knots[last] = x.length - 1;
    for (int i = 1; i < last; i++) {
      y[i] = x[knots[i]];
    }
    y[0] = y[1];
    y[last] = y[extrema];
    eliminate(last);
    substitute(last);
    Kernels.current().cubics(knots, coefficients, last, values);
    values[x.length - 1] = y[last];
    return values;
  }

  /**
   * The tridiagonal system, each row divided by its diagonal. A pivot is the ratio of two leading
   * minors, whose recurrence has no division to wait for.
   */
  private void eliminate(int last) {
    double slope = 0;
    double above = 0;
    double minor = 1;
    double earlierMinor = 1;
    double solved = 0;
    for (int i = 1; i < last; i++) {
      int before = knots[i] - knots[i - 1];
      int after = knots[i + 1] - knots[i];
      double scale = 0.5 * INVERSE[before + after];
      double below = before * scale;
      double nextMinor = minor - below * above * earlierMinor;
      double inversePivot = minor / nextMinor;
      double nextSlope = (y[i + 1] - y[i]) * INVERSE[after];
      solved = (nextSlope - slope) * scale * inversePivot - below * inversePivot * solved;
      above = 0.5 - below;
      upper[i] = above * inversePivot;
      curvature[i] = solved;
      slope = nextSlope;
      earlierMinor = minor;
      minor = nextMinor;
    }
  }

  private void substitute(int last) {
    double next = 0;
    for (int i = last - 1; i >= 0; i--) {
      double own = curvature[i] - upper[i] * next;
      int width = knots[i + 1] - knots[i];
      coefficients[4 * i] = y[i];
      coefficients[4 * i + 1] = (y[i + 1] - y[i]) * INVERSE[width] - width * (2 * own + next);
      coefficients[4 * i + 2] = 3 * own;
      coefficients[4 * i + 3] = (next - own) * INVERSE[width];
      next = own;
    }
  }
}

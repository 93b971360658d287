package dev.leadwise.features.fusion;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.List;
import java.util.function.IntPredicate;

/** How alike beats are at marks that already line them up, which is far cheaper than a search. */
final class Likeness {
  /** Every other sample within 80 ms of the mark. */
  private static final int REACH = 10;

  private static final int LENGTH = 2 * REACH + 1;

  private final double[][] shapes;

  /** The correlation of each pair that has been compared; 0 for the others. */
  private final double[] correlations;

  /** Over several windows at once, each times its gain. */
  Likeness(double[] seconds, List<double[]> windows, double[] gains) {
    shapes = new double[seconds.length][];
    correlations = new double[seconds.length * seconds.length];
    for (int b = 0; b < shapes.length; b++) {
      double[] shape = new double[windows.size() * LENGTH];
      int first = Window.index(seconds[b]) - 2 * REACH;
      for (int w = 0; w < gains.length; w++) {
        double[] window = windows.get(w);
        for (int i = 0; i < LENGTH; i++) {
          shape[w * LENGTH + i] = gains[w] * window[first + 2 * i];
        }
      }
      double norm = Math.sqrt(Samples.dot(shape, shape, 0, shape.length));
      shapes[b] = Samples.scaled(shape, norm > 0 ? 1 / norm : 0);
    }
  }

  Likeness(double[] seconds, double[] window) {
    this(seconds, List.of(window), new double[] {1});
  }

  /**
   * That beat's three highest correlations with others that count, falling, and each at least 0.
   */
  double[] best(int beat, IntPredicate counts) {
    double[] best = new double[3];
    for (int other = 0; other < shapes.length; other++) {
      if (other != beat && counts.test(other)) {
        double alike = correlation(Math.min(beat, other), Math.max(beat, other));
        for (int rank = best.length - 1; rank >= 0 && alike > best[rank]; rank--) {
          best[rank] = rank > 0 && alike > best[rank - 1] ? best[rank - 1] : alike;
        }
      }
    }
    return best;
  }

  private double correlation(int first, int second) {
    int pair = first * shapes.length + second;
    if (correlations[pair] == 0) {
      correlations[pair] = dot(shapes[first], shapes[second]);
    }
    return correlations[pair];
  }

  /**
   * A dot product too short for a vector kernel. Three independent sums overlap in the processor,
   * and 3 divides the length of 21.
   */
  private static double dot(double[] a, double[] b) {
    double p = 0, q = 0, r = 0;
    for (int i = 0; i < a.length; i += 3) {
      p += a[i] * b[i];
      q += a[i + 1] * b[i + 1];
      r += a[i + 2] * b[i + 2];
    }
    return p + q + r;
  }
}

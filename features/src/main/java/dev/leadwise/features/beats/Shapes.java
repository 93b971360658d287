package dev.leadwise.features.beats;

import dev.leadwise.features.kernels.Kernels;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How alike a window's beats are, pair by pair, and the shift that best lines each pair up. Beats
 * are never compared with one template, so a second shape costs nothing. The pairs are compared
 * when first asked for. Not thread-safe.
 */
public final class Shapes {
  private static final int HALF = (int) (0.08 * Window.RATE_HZ);
  private static final int MOST_LAG = (int) (0.024 * Window.RATE_HZ);

  /**
   * Two beats with at least this correlation have one shape. Their weight falls to 0 at {@link
   * #UNLIKE}.
   */
  private static final double ALIKE = 0.94;

  private static final double UNLIKE = 0.84;

  private final double[] window;
  private final double[] seconds;
  private double[][] likeness = {};

  /** Where beat i lies, if beat j's mark is right: {@code seconds[i] + shifts[i][j]}. */
  private double[][] shifts = {};

  public Shapes(double[] window, double[] seconds) {
    this.window = window;
    this.seconds = seconds;
  }

  private void compare() {
    int n = seconds.length;
    if (likeness.length == n) {
      return;
    }
    likeness = new double[n][n];
    shifts = new double[n][n];
    int[] at = Arrays.stream(seconds).mapToInt(Window::index).toArray();
    double[][] gains =
        Arrays.stream(at).mapToObj(beat -> inverseNorms(window, beat)).toArray(double[][]::new);
    double[] correlations = new double[Kernels.LAGS];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        int best = 0;
        Kernels.current()
            .correlate(window, at[i] - MOST_LAG - HALF, at[j] - HALF, 2 * HALF + 1, correlations);
        for (int k = 0; k <= 2 * MOST_LAG; k++) {
          correlations[k] = correlations[k] * gains[i][k] * gains[j][MOST_LAG];
          best = correlations[k] > correlations[best] ? k : best;
        }
        boolean inside = best > 0 && best < 2 * MOST_LAG;
        double lag =
            best
                - MOST_LAG
                + (inside
                    ? Samples.peakOffset(
                        correlations[best - 1], correlations[best], correlations[best + 1])
                    : 0);
        likeness[i][j] = correlations[best];
        likeness[j][i] = correlations[best];
        shifts[i][j] = seconds[j] + (at[i] + lag - at[j]) / Window.RATE_HZ - seconds[i];
        shifts[j][i] = -shifts[i][j];
      }
    }
  }

  /**
   * The inverse norm of the beat's stretch at each lag. The stretches overlap, so each sum extends
   * their shared middle.
   */
  private static double[] inverseNorms(double[] window, int at) {
    int from = at + MOST_LAG - HALF;
    int to = at - MOST_LAG + HALF + 1;
    double[] norms = new double[2 * MOST_LAG + 1];
    norms[2 * MOST_LAG] = Samples.dot(window, window, from, to);
    for (int k = 2 * MOST_LAG - 1; k >= 0; k--) {
      from--;
      norms[k] = norms[k + 1] + window[from] * window[from];
    }
    double after = 0;
    for (int k = 0; k < norms.length; k++) {
      norms[k] = 1 / Math.sqrt(norms[k] + after + Double.MIN_NORMAL);
      after += window[to + k] * window[to + k];
    }
    return norms;
  }

  /** The signal that the beats lie on. */
  public double[] window() {
    return window;
  }

  /** For each beat of the segment, its best correlation with any other beat. */
  public double[] bestLikeness() {
    compare();
    return IntStream.range(0, seconds.length)
        .filter(i -> Window.inSegment(seconds[i]))
        .mapToDouble(i -> Samples.max(likeness[i], 0, seconds.length))
        .toArray();
  }

  /** How far two beats count as one shape, from 0 to 1. */
  public double weight(int i, int j) {
    compare();
    return i == j ? 1 : Math.max(0, Math.min(1, (likeness[i][j] - UNLIKE) / (ALIKE - UNLIKE)));
  }

  /**
   * Aligns the marks of beats that have one shape: each becomes the mean of their rough marks,
   * corrected by the shifts between the beats. A beat that is like no other keeps its mark.
   */
  public double[] aligned(double[] rough) {
    compare();
    double[] marks = new double[rough.length];
    for (int i = 0; i < marks.length; i++) {
      double sum = 0;
      double total = 0;
      for (int j = 0; j < marks.length; j++) {
        double weight = weight(i, j);
        sum += weight * (shifts[i][j] + rough[j] - seconds[j]);
        total += weight;
      }
      marks[i] = seconds[i] + sum / total;
    }
    return marks;
  }
}

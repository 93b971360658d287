package dev.leadwise.training.fitting;

import dev.leadwise.models.Classifier;
import dev.leadwise.models.Svm;
import dev.leadwise.training.examples.Example;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds a correction to an existing SVM (Yang, Yan and Hauptmann 2007). Only examples that it gets
 * wrong, or barely right, become vectors, and far from them it stays as it was. The kernel, the
 * scaling and Platt's curve are kept, so the sum is one RBF-SVM again.
 *
 * <p>LIBSVM cannot start from a decision function, so the dual is solved here, by coordinate
 * ascent.
 */
final class AdaptiveSvm {
  private static final int MOST_PASSES = 30;
  private static final double TOLERANCE = 0.01;

  private AdaptiveSvm() {}

  /** {@code c} bounds each example's weight; at 0 nothing changes. */
  static Svm fit(Svm start, List<Example> examples, double c) {
    Scaling scaling = new Scaling(start.means(), start.scales());
    Classifier earlier = new Classifier(start);
    double[][] points = examples.stream().map(scaling::apply).toArray(double[][]::new);
    double[] signs = examples.stream().mapToDouble(e -> e.clean() ? 1 : -1).toArray();
    double[] decisions =
        examples.stream().mapToDouble(e -> earlier.decision(e.features())).toArray();
    double[] weights = new double[points.length];
    boolean moved = true;
    for (int pass = 0; moved && pass < MOST_PASSES; pass++) {
      moved = false;
      for (int i = 0; i < points.length; i++) {
        double step =
            Math.max(0, Math.min(c, weights[i] + 1 - signs[i] * decisions[i])) - weights[i];
        if (Math.abs(step) > TOLERANCE * Math.min(1, c)) {
          moved = true;
          weights[i] += step;
          for (int j = 0; j < points.length; j++) {
            decisions[j] += step * signs[i] * start.kernel(points[i], points[j]);
          }
        }
      }
    }
    int[] vectors = IntStream.range(0, points.length).filter(i -> weights[i] > 0).toArray();
    return new Svm(
        start.means(),
        start.scales(),
        start.gamma(),
        start.rho(),
        start.plattA(),
        start.plattB(),
        DoubleStream.concat(
                Arrays.stream(start.coefficients()),
                Arrays.stream(vectors).mapToDouble(i -> weights[i] * signs[i]))
            .toArray(),
        Stream.concat(
                Arrays.stream(start.vectors()), Arrays.stream(vectors).mapToObj(i -> points[i]))
            .toArray(double[][]::new));
  }
}

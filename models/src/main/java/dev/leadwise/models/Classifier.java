package dev.leadwise.models;

import dev.leadwise.features.signal.Samples;

/**
 * Runs an {@link Svm}, with its vectors laid out by feature so that the compiler can vectorize
 * every loop. {@link Svm#probability} is its plain twin. Immutable.
 */
public final class Classifier {
  /** The kernel is exp(-t), found as a series at t / 2¹⁰ that is squared ten times. */
  private static final double SHRINK = 1.0 / 1024;

  private final Svm svm;
  private final double[][] columns;

  public Classifier(Svm svm) {
    this.svm = svm;
    columns = new double[svm.means().length][svm.vectors().length];
    for (int v = 0; v < svm.vectors().length; v++) {
      for (int f = 0; f < columns.length; f++) {
        columns[f][v] = svm.vectors()[v][f];
      }
    }
  }

  public Svm svm() {
    return svm;
  }

  public double probability(double[] features) {
    return svm.probabilityAt(decision(features));
  }

  /** Positive on the clean side. */
  public double decision(double[] features) {
    double[] kernel = new double[svm.vectors().length];
    for (int f = 0; f < columns.length; f++) {
      addSquares(kernel, columns[f], (features[f] - svm.means()[f]) / svm.scales()[f]);
    }
    growth(kernel, svm.gamma() * SHRINK);
    decay(kernel);
    return Samples.dot(kernel, svm.coefficients(), 0, kernel.length) - svm.rho();
  }

  private static void addSquares(double[] sums, double[] column, double z) {
    for (int v = 0; v < sums.length; v++) {
      sums[v] += (z - column[v]) * (z - column[v]);
    }
  }

  /** The series of exp(+u). It only rises, so a far vector's kernel falls to zero. */
  private static void growth(double[] x, double gain) {
    for (int v = 0; v < x.length; v++) {
      double u = gain * x[v];
      x[v] = 1 + u * (1 + u * (1 / 2.0 + u * (1 / 6.0 + u * (1 / 24.0 + u * (1 / 120.0)))));
    }
  }

  private static void decay(double[] x) {
    for (int v = 0; v < x.length; v++) {
      double y = x[v] * x[v];
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      x[v] = 1 / (y * y);
    }
  }
}

package dev.leadwise.models;

/**
 * Runs an {@link Svm}, with its vectors laid out by feature so that the compiler can vectorize the
 * distances. {@link Svm#probability} is its plain twin. Immutable.
 */
public final class Classifier {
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
    double[] squaredDistances = new double[svm.vectors().length];
    for (int f = 0; f < columns.length; f++) {
      addSquares(squaredDistances, columns[f], (features[f] - svm.means()[f]) / svm.scales()[f]);
    }
    return svm.decisionAt(squaredDistances);
  }

  private static void addSquares(double[] sums, double[] column, double z) {
    for (int v = 0; v < sums.length; v++) {
      sums[v] += (z - column[v]) * (z - column[v]);
    }
  }
}

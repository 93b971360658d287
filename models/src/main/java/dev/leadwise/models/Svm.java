package dev.leadwise.models;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * A support vector machine with a radial kernel and Platt's probabilities. Immutable.
 *
 * <p>With z the features less {@code means}, over {@code scales}, the decision value is d = Σ
 * coefficient · exp(-gamma |z - vector|²) - rho, and p_clean = 1 / (1 + exp(plattA · d + plattB)).
 */
public record Svm(
    double[] means,
    double[] scales,
    double gamma,
    double rho,
    double plattA,
    double plattB,
    double[] coefficients,
    double[][] vectors) {
  /** LIBSVM's bound, which also keeps 0 free to mean that a check rejected the signal. */
  private static final double LEAST_PROBABILITY = 1e-7;

  public Svm {
    int width = means.length;
    if (scales.length != width
        || vectors.length != coefficients.length
        || vectors.length == 0
        || Arrays.stream(vectors).anyMatch(v -> v == null || v.length != width)) {
      throw new IllegalArgumentException("the classifier's arrays differ in length");
    }
    boolean finite =
        Stream.concat(
                Arrays.stream(vectors),
                Stream.of(means, scales, coefficients, new double[] {gamma, rho, plattA, plattB}))
            .allMatch(values -> Double.isFinite(Samples.dot(values, values, 0, values.length)));
    if (!finite || gamma <= 0 || Arrays.stream(scales).anyMatch(scale -> scale <= 0)) {
      throw new IllegalArgumentException("the classifier holds an impossible number");
    }
  }

  public double probability(double[] features) {
    return probabilityAt(decision(features));
  }

  public double probabilityAt(double decision) {
    double probability = 1 / (1 + Math.exp(plattA * decision + plattB));
    return Math.max(LEAST_PROBABILITY, Math.min(1 - LEAST_PROBABILITY, probability));
  }

  /** For data in which the odds of clean are that many times those of the training examples. */
  public Svm withOddsTimes(double factor) {
    return new Svm(
        means, scales, gamma, rho, plattA, plattB - Math.log(factor), coefficients, vectors);
  }

  /** Positive on the clean side. */
  public double decision(double[] features) {
    double[] z = new double[means.length];
    Arrays.setAll(z, f -> (features[f] - means[f]) / scales[f]);
    return decisionAt(Arrays.stream(vectors).mapToDouble(v -> squaredDistance(z, v)).toArray());
  }

  /** From a point's squared distance to each of the vectors. */
  double decisionAt(double[] squaredDistances) {
    double sum = -rho;
    for (int v = 0; v < squaredDistances.length; v++) {
      sum += coefficients[v] * kernelAt(squaredDistances[v]);
    }
    return sum;
  }

  /** The RBF kernel of two points whose features are already standardized. */
  public double kernel(double[] a, double[] b) {
    return kernelAt(squaredDistance(a, b));
  }

  private double kernelAt(double squaredDistance) {
    return Math.exp(-gamma * squaredDistance);
  }

  private static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int f = 0; f < a.length; f++) {
      sum += (a[f] - b[f]) * (a[f] - b[f]);
    }
    return sum;
  }
}

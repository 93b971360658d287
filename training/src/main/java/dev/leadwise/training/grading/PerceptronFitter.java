package dev.leadwise.training.grading;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.models.grading.Perceptron;
import dev.leadwise.training.fitting.Scaling;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Fits a {@link Perceptron} by Adam. It is plain Java because a refit must run without PyTorch, and
 * Smile's perceptron can neither skip an unknown target nor start from given weights.
 *
 * @param probabilities whether the outputs are logits, with a cross-entropy; if not, Huber's loss
 */
public record PerceptronFitter(boolean probabilities, int steps, double learningRate, long seed) {
  private static final int BATCH = 64;
  private static final double WEIGHT_DECAY = 0.02;

  /** Huber's threshold: larger errors have a constant gradient. */
  private static final double HUBER_LIMIT = 0.2;

  /** Fits a new perceptron with two hidden layers of that width. */
  public Perceptron fit(List<String> features, int width, List<TrainingRow> rows) {
    Scaling scaling = Scaling.ofRows(rows.stream().map(TrainingRow::features).toList());
    SeededRandom random = new SeededRandom(seed);
    int[] sizes = {features.size(), width, width, rows.get(0).targets().length};
    double[][][] weights = new double[sizes.length - 1][][];
    for (int l = 0; l < weights.length; l++) {
      weights[l] = new double[sizes[l + 1]][sizes[l] + 1];
      for (double[] row : weights[l]) {
        for (int i = 0; i < sizes[l]; i++) {
          row[i] = random.gaussian() / Math.sqrt(sizes[l]);
        }
      }
    }
    return tune(new Perceptron(features, scaling.means(), scaling.scales(), weights), rows);
  }

  /** A copy of {@code start} that is trained further on the rows. */
  public Perceptron tune(Perceptron start, List<TrainingRow> rows) {
    double[][][] weights = mapped(start.weights(), weight -> weight);
    double[][][] mean = mapped(weights, weight -> 0);
    double[][][] square = mapped(weights, weight -> 0);
    Perceptron learner = new Perceptron(start.features(), start.means(), start.scales(), weights);
    SeededRandom random = SeededRandom.numbered(seed, 1);
    for (int step = 1; step <= steps; step++) {
      double[][][] gradient = mapped(weights, weight -> 0);
      for (int n = 0; n < BATCH; n++) {
        addGradient(learner, random.oneOf(rows), gradient);
      }
      double rate = learningRate * (1 - (step - 1.0) / steps);
      double unbiased = Math.sqrt(1 - Math.pow(0.999, step)) / (1 - Math.pow(0.9, step));
      for (int l = 0; l < weights.length; l++) {
        for (int o = 0; o < weights[l].length; o++) {
          adam(weights[l][o], gradient[l][o], mean[l][o], square[l][o], rate, unbiased);
        }
      }
    }
    return new Perceptron(
        start.features(),
        start.means(),
        start.scales(),
        mapped(weights, weight -> Math.rint(1e6 * weight) / 1e6));
  }

  private static void adam(
      double[] weights,
      double[] gradient,
      double[] mean,
      double[] square,
      double rate,
      double unbiased) {
    for (int i = 0; i < weights.length; i++) {
      mean[i] += 0.1 * (gradient[i] - mean[i]);
      square[i] += 0.001 * (gradient[i] * gradient[i] - square[i]);
      weights[i] -=
          rate * (unbiased * mean[i] / (Math.sqrt(square[i]) + 1e-8) + WEIGHT_DECAY * weights[i]);
    }
  }

  private void addGradient(Perceptron learner, TrainingRow row, double[][][] gradient) {
    double[][] activations = learner.activations(row.features());
    double[] errors = activations[gradient.length].clone();
    for (int o = 0; o < errors.length; o++) {
      errors[o] = Double.isNaN(row.targets()[o]) ? 0 : slope(errors[o], row.targets()[o]);
    }
    for (int l = gradient.length - 1; l >= 0; l--) {
      double[] in = activations[l];
      double[] earlier = new double[in.length];
      for (int o = 0; o < errors.length; o++) {
        if (errors[o] != 0) {
          double[] weights = learner.weights()[l][o];
          double[] sums = gradient[l][o];
          for (int i = 0; i < in.length; i++) {
            sums[i] += errors[o] * in[i];
            earlier[i] += errors[o] * weights[i];
          }
          sums[in.length] += errors[o];
        }
      }
      Arrays.setAll(earlier, i -> in[i] > 0 ? earlier[i] : 0);
      errors = earlier;
    }
  }

  private double slope(double output, double target) {
    return probabilities
        ? 1 / (1 + Math.exp(-output)) - target
        : Math.max(-HUBER_LIMIT, Math.min(HUBER_LIMIT, output - target));
  }

  private static double[][][] mapped(double[][][] layers, DoubleUnaryOperator change) {
    double[][][] copy = new double[layers.length][][];
    for (int l = 0; l < layers.length; l++) {
      copy[l] = new double[layers[l].length][layers[l][0].length];
      for (int o = 0; o < copy[l].length; o++) {
        double[] row = layers[l][o];
        Arrays.setAll(copy[l][o], i -> change.applyAsDouble(row[i]));
      }
    }
    return copy;
  }
}

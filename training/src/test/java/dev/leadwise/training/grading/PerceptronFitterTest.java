package dev.leadwise.training.grading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.models.grading.Perceptron;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PerceptronFitterTest {
  private static List<TrainingRow> rows(Function<double[], double[]> targets) {
    Random random = new Random(1);
    return Stream.generate(() -> new double[] {100 * random.nextGaussian(), random.nextGaussian()})
        .limit(2000)
        .map(x -> new TrainingRow(x, targets.apply(x)))
        .toList();
  }

  @Test
  void itLearnsACurveAndSkipsUnknownTargets() {
    List<TrainingRow> rows =
        rows(x -> new double[] {Math.abs(x[0]) / 100, x[0] > 0 ? x[1] : Double.NaN});
    Perceptron fitted = new PerceptronFitter(false, 2000, 0.01, 1).fit(List.of("a", "b"), 12, rows);
    assertThat(fitted.apply(new double[] {-120, 0})[0]).isCloseTo(1.2, within(0.05));
    assertThat(fitted.apply(new double[] {80, -1}))
        .containsExactly(new double[] {0.8, -1}, within(0.05));
  }

  @Test
  void itsProbabilitiesAreCalibratedAndTuningLeavesTheStartAlone() {
    Random random = new Random(2);
    List<TrainingRow> rows =
        rows(x -> new double[] {random.nextDouble() < (x[1] > 0 ? 0.8 : 0.1) ? 1 : 0});
    PerceptronFitter fitter = new PerceptronFitter(true, 1000, 0.01, 1);
    Perceptron fitted = fitter.fit(List.of("a", "b"), 6, rows);
    assertThat(
            fitter.tune(fitted, rows(x -> new double[] {0})).probabilities(new double[] {0, 1})[0])
        .isLessThan(0.05);
    assertThat(fitted.probabilities(new double[] {0, 1})[0]).isCloseTo(0.8, within(0.06));
    assertThat(fitted.probabilities(new double[] {0, -1})[0]).isCloseTo(0.1, within(0.06));
  }
}

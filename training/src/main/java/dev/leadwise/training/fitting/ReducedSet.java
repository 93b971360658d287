package dev.leadwise.training.fitting;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.models.Svm;
import dev.leadwise.recordings.recording.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Gives an SVM's decision function with fewer vectors. A wide kernel makes most support vectors
 * nearly a sum of the others.
 *
 * <p>It adds the vector that explains most of what is left, again and again, by a pivoted Cholesky
 * factorization of the kernel matrix. The coefficients are those of the projection on the ones
 * kept.
 */
public final class ReducedSet {
  /**
   * The least share of a vector that the kept ones must fail to explain. Below it the coefficient
   * would be huge, and the sum would be wrong in single precision.
   */
  private static final double LEAST_NOVELTY = 1e-5;

  private ReducedSet() {}

  /**
   * The SVM itself if it has no more than {@code most} vectors. Otherwise a note says what is lost.
   */
  public static Svm of(Svm svm, int most, Consumer<String> notes) {
    if (svm.vectors().length <= most) {
      return svm;
    }
    Svm reduced = projected(svm, most);
    notes.accept(
        "The SVM's %s are reduced to %s, which moves p_clean at none of them by more than %s."
            .formatted(
                Text.count(svm.vectors().length, "vector"),
                reduced.vectors().length,
                Text.number(largestChange(svm, reduced), 5)));
    return reduced;
  }

  private static double largestChange(Svm svm, Svm reduced) {
    double largest = 0;
    for (double[] vector : svm.vectors()) {
      double[] features = new double[vector.length];
      Arrays.setAll(features, f -> svm.means()[f] + svm.scales()[f] * vector[f]);
      largest =
          Math.max(largest, Math.abs(svm.probability(features) - reduced.probability(features)));
    }
    return largest;
  }

  private static Svm projected(Svm svm, int most) {
    int count = svm.vectors().length;
    double[] unexplained =
        IntStream.range(0, count)
            .mapToDouble(v -> Samples.dot(kernel(svm, v), svm.coefficients(), 0, count))
            .toArray();
    double[] novelty = new double[count];
    Arrays.fill(novelty, 1);
    List<Integer> kept = new ArrayList<>();
    List<double[]> factor = new ArrayList<>();
    double[] weights = new double[most];
    for (int next = best(unexplained, novelty);
        next >= 0 && kept.size() < most;
        next = best(unexplained, novelty)) {
      double[] column = kernel(svm, next);
      for (double[] earlier : factor) {
        Samples.addScaled(column, earlier, -earlier[next]);
      }
      column = Samples.scaled(column, 1 / Math.sqrt(novelty[next]));
      weights[kept.size()] = unexplained[next] / column[next];
      Samples.addScaled(unexplained, column, -weights[kept.size()]);
      for (int v = 0; v < count; v++) {
        novelty[v] -= column[v] * column[v];
      }
      kept.add(next);
      factor.add(column);
    }
    return new Svm(
        svm.means(),
        svm.scales(),
        svm.gamma(),
        svm.rho(),
        svm.plattA(),
        svm.plattB(),
        backSubstituted(factor, kept, weights),
        kept.stream().map(v -> svm.vectors()[v]).toArray(double[][]::new));
  }

  private static double[] kernel(Svm svm, int vector) {
    return Arrays.stream(svm.vectors())
        .mapToDouble(other -> svm.kernel(other, svm.vectors()[vector]))
        .toArray();
  }

  /** The vector that explains most of what is left; -1 if none is novel enough. */
  private static int best(double[] unexplained, double[] novelty) {
    return IntStream.range(0, novelty.length)
        .filter(v -> novelty[v] > LEAST_NOVELTY)
        .boxed()
        .max(Comparator.comparingDouble(v -> unexplained[v] * unexplained[v] / novelty[v]))
        .orElse(-1);
  }

  private static double[] backSubstituted(
      List<double[]> factor, List<Integer> kept, double[] weights) {
    double[] coefficients = Arrays.copyOf(weights, kept.size());
    for (int k = kept.size() - 1; k >= 0; k--) {
      for (int later = k + 1; later < kept.size(); later++) {
        coefficients[k] -= factor.get(k)[kept.get(later)] * coefficients[later];
      }
      coefficients[k] /= factor.get(k)[kept.get(k)];
    }
    return coefficients;
  }
}

package dev.leadwise.training.fitting;

import dev.leadwise.training.examples.Example;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** An example with its score from a model that never saw it. Higher is cleaner. */
public record Scored(Example example, double score) {
  /** The log loss, for a score that is a probability. */
  public double logLoss() {
    return -Math.log(example.clean() ? score : 1 - score);
  }

  /** NaN without both classes. */
  public static double auroc(List<Scored> all) {
    double[] clean = scores(all, true);
    double[] artifact = scores(all, false);
    return clean.length == 0 || artifact.length == 0 ? Double.NaN : Roc.area(clean, artifact);
  }

  private static double[] scores(List<Scored> all, boolean clean) {
    return all.stream()
        .filter(s -> s.example.clean() == clean)
        .mapToDouble(Scored::score)
        .toArray();
  }

  /** The mean of the two classes' accuracy, where a score above 0 says clean. */
  static double balancedAccuracy(List<Scored> all) {
    return Stream.of(true, false)
        .flatMapToDouble(
            clean ->
                Arrays.stream(scores(all, clean))
                    .map(score -> (score > 0) == clean ? 1 : 0)
                    .average()
                    .stream())
        .average()
        .orElse(0);
  }
}

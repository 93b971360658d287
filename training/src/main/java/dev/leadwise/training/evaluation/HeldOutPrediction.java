package dev.leadwise.training.evaluation;

import static java.util.Objects.requireNonNull;

import dev.leadwise.training.examples.Example;
import dev.leadwise.training.fitting.Scored;
import java.util.List;

/**
 * The predictions for one example by the learners that never saw its subject.
 *
 * @param threshold the one that its fold's training side set
 */
public record HeldOutPrediction(Example example, double svm, double threshold, double trees) {
  /** The kinds of model that are compared. */
  public enum Learner {
    SVM("This model"),
    SHIPPED("The shipped model"),
    TREES("Boosted trees");

    private final String title;

    Learner(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }

    public double pClean(HeldOutPrediction prediction) {
      return switch (this) {
        case SVM -> prediction.svm;
        case SHIPPED -> prediction.origin().shippedPClean();
        case TREES -> prediction.trees;
      };
    }

    public boolean keeps(HeldOutPrediction prediction) {
      return pClean(prediction) >= (this == SVM ? prediction.threshold : 0.5);
    }

    public List<Scored> scored(List<HeldOutPrediction> predictions) {
      return predictions.stream()
          .map(prediction -> new Scored(prediction.example, pClean(prediction)))
          .toList();
    }

    public double auroc(List<HeldOutPrediction> predictions) {
      return Scored.auroc(scored(predictions));
    }

    public Confusion confusion(List<HeldOutPrediction> predictions) {
      long[] counts = new long[4];
      predictions.forEach(
          prediction ->
              counts[(prediction.example.clean() ? 0 : 2) + (keeps(prediction) ? 0 : 1)]++);
      return new Confusion(counts[0], counts[1], counts[2], counts[3]);
    }
  }

  public Example.Origin origin() {
    return requireNonNull(example.origin());
  }
}

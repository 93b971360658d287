package dev.leadwise.training.evaluation;

import static java.util.Objects.requireNonNull;

import dev.leadwise.training.examples.Example;
import dev.leadwise.training.fitting.Scored;
import java.util.List;

/**
 * One example on trial: what each learner that never saw its subject made of it.
 *
 * @param threshold the one that its fold's training side set
 */
public record HeldOutPrediction(Example example, double svm, double threshold, double trees) {
  /** The models that are set side by side. */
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

    public double pClean(HeldOutPrediction trial) {
      return switch (this) {
        case SVM -> trial.svm;
        case SHIPPED -> trial.origin().shippedPClean();
        case TREES -> trial.trees;
      };
    }

    public boolean keeps(HeldOutPrediction trial) {
      return pClean(trial) >= (this == SVM ? trial.threshold : 0.5);
    }

    public List<Scored> scored(List<HeldOutPrediction> trials) {
      return trials.stream().map(trial -> new Scored(trial.example, pClean(trial))).toList();
    }

    public double auroc(List<HeldOutPrediction> trials) {
      return Scored.auroc(scored(trials));
    }

    public Confusion confusion(List<HeldOutPrediction> trials) {
      long[] counts = new long[4];
      trials.forEach(trial -> counts[(trial.example.clean() ? 0 : 2) + (keeps(trial) ? 0 : 1)]++);
      return new Confusion(counts[0], counts[1], counts[2], counts[3]);
    }
  }

  public Example.Origin origin() {
    return requireNonNull(example.origin());
  }
}

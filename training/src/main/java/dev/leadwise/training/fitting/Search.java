package dev.leadwise.training.fitting;

import dev.leadwise.models.Classifier;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** Chooses features and the SVM's settings by how they do on held-out examples. */
record Search(List<Fold> folds) {
  /**
   * The paper's wrapper: adds the feature that most raises balanced accuracy, and stops when that
   * falls. Gives the columns in the order in which they were added.
   */
  List<Integer> features(SvmFitter fitter, DoubleConsumer progress) {
    int width = folds.get(0).training().get(0).features().length;
    List<Integer> chosen = List.of();
    double reached = 0;
    int trials = 0;
    while (chosen.size() < width) {
      List<Integer> best = chosen;
      double bestAccuracy = -1;
      for (int f = 0; f < width; f++) {
        if (!chosen.contains(f)) {
          List<Integer> trial = Stream.concat(chosen.stream(), Stream.of(f)).toList();
          double accuracy =
              Scored.balancedAccuracy(decisions(fitter, trial).flatMap(List::stream).toList());
          if (accuracy > bestAccuracy) {
            best = trial;
            bestAccuracy = accuracy;
          }
          progress.accept(2.0 * ++trials / (width * (width + 1)));
        }
      }
      if (bestAccuracy < reached) {
        break;
      }
      chosen = best;
      reached = bestAccuracy;
    }
    return chosen;
  }

  /** The one with the highest mean AUROC, and the first of equals. */
  SvmFitter best(List<SvmFitter> grid, List<Integer> columns, DoubleConsumer progress) {
    SvmFitter best = grid.get(0);
    double highest = 0;
    for (int g = 0; g < grid.size() && grid.size() > 1; g++) {
      progress.accept((double) g / grid.size());
      double auroc =
          decisions(grid.get(g), columns)
              .mapToDouble(Scored::auroc)
              .filter(Double::isFinite)
              .average()
              .orElse(0);
      if (auroc > highest) {
        best = grid.get(g);
        highest = auroc;
      }
    }
    return best;
  }

  private Stream<List<Scored>> decisions(SvmFitter fitter, List<Integer> columns) {
    return folds.stream()
        .map(
            fold -> {
              Classifier svm =
                  new Classifier(
                      fitter.fitBoundary(
                          fold.training().stream().map(e -> e.select(columns)).toList()));
              return fold.heldOut().parallelStream()
                  .map(e -> new Scored(e, svm.decision(e.select(columns).features())))
                  .toList();
            });
  }
}

package dev.leadwise.training.fitting;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.models.Classifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses features and the SVM's settings by how they do on held-out examples. */
record Search(List<Fold> folds) {
  /** The most AUROC that a correction may lose in one fold, however much it helps in the others. */
  private static final double MOST_LOSS_IN_A_FOLD = 0.002;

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

  /**
   * The mildest correction whose log loss is within a standard error of the least. With {@code
   * keepsRanking}, one that ranks the held-out examples worse than the grid's first, which corrects
   * nothing, is never taken.
   */
  SvmFitter mildest(List<SvmFitter> grid, boolean keepsRanking, DoubleConsumer progress) {
    List<List<List<Scored>>> byFold = new ArrayList<>();
    for (SvmFitter fitter : grid) {
      progress.accept((double) byFold.size() / grid.size());
      byFold.add(
          folds.parallelStream()
              .map(
                  fold -> {
                    Classifier svm = new Classifier(fitter.fit(fold.training()));
                    return fold.heldOut().stream()
                        .map(e -> new Scored(e, svm.probability(e.features())))
                        .toList();
                  })
              .toList());
    }
    List<List<Scored>> scores =
        byFold.stream().map(all -> all.stream().flatMap(List::stream).toList()).toList();
    List<Integer> allowed =
        IntStream.range(0, grid.size())
            .filter(g -> !keepsRanking || !ranksWorse(scores.get(g), scores.get(0), 0))
            .filter(
                g ->
                    !keepsRanking
                        || IntStream.range(0, folds.size())
                            .noneMatch(
                                f ->
                                    ranksWorse(
                                        byFold.get(g).get(f),
                                        byFold.get(0).get(f),
                                        MOST_LOSS_IN_A_FOLD)))
            .boxed()
            .toList();
    List<double[]> losses =
        scores.stream().map(all -> all.stream().mapToDouble(Scored::logLoss).toArray()).toList();
    double[] least =
        losses.get(
            Collections.min(allowed, Comparator.comparingDouble(g -> Samples.mean(losses.get(g)))));
    return grid.get(
        allowed.stream()
            .filter(
                g -> {
                  double[] excess = losses.get(g).clone();
                  Samples.addScaled(excess, least, -1);
                  return Samples.mean(excess)
                      <= Math.sqrt(Samples.variance(excess) / excess.length);
                })
            .findFirst()
            .orElse(0));
  }

  private static boolean ranksWorse(List<Scored> corrected, List<Scored> shipped, double margin) {
    return Scored.auroc(corrected) < Scored.auroc(shipped) - margin;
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

package dev.leadwise.training.fitting;

import dev.leadwise.models.Classifier;
import dev.leadwise.training.examples.Example;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Trains an SVM from examples: balancing, selection, the grid, scaling, the SVM and its
 * calibration. It sees only the examples that it is given, so running it in a fold leaks nothing.
 *
 * @param keepsRanking whether a correction must rank as well as the SVM that it starts from. False
 *     with another network, whose features that SVM was not fitted on
 */
public record SvmTrainer(
    List<SvmFitter> grid,
    boolean balance,
    boolean selectFeatures,
    int folds,
    long seed,
    boolean keepsRanking) {

  public SvmTrainer(
      List<SvmFitter> grid, boolean balance, boolean selectFeatures, int folds, long seed) {
    this(grid, balance, selectFeatures, folds, seed, true);
  }

  /** An SVM on some of the columns. */
  public record Fit(
      List<Integer> columns, SvmFitter fitter, Classifier classifier, List<Example> examples) {
    public List<Scored> score(List<Example> heldOut) {
      return heldOut.parallelStream()
          .map(e -> new Scored(e, classifier.probability(e.select(columns).features())))
          .toList();
    }
  }

  public Fit fit(List<Example> examples, DoubleConsumer progress) {
    List<Integer> columns = IntStream.range(0, examples.get(0).features().length).boxed().toList();
    SvmFitter fitter = grid.get(0);
    List<Fold> inner =
        selectFeatures || grid.size() > 1 ? Fold.inner(examples, folds, seed) : List.of();
    if (!inner.isEmpty()) {
      Search search =
          new Search(
              inner.stream()
                  .map(fold -> new Fold(balanced(fold.training()), fold.heldOut()))
                  .toList());
      columns = selectFeatures ? search.features(fitter, progress) : columns;
      fitter =
          fitter.start() != null
              ? search.mildest(grid, keepsRanking, progress)
              : search.best(grid, columns, selectFeatures ? share -> {} : progress);
    }
    return fit(examples, columns, fitter);
  }

  /** With the choices already made. */
  public Fit fit(List<Example> examples, List<Integer> columns, SvmFitter fitter) {
    List<Example> fitted = balanced(examples).stream().map(e -> e.select(columns)).toList();
    return new Fit(columns, fitter, new Classifier(fitter.fit(fitted)), fitted);
  }

  /**
   * For setting a threshold: each example's p_clean from an SVM with the same settings that never
   * saw it.
   */
  public List<Scored> scoreWithin(List<Example> examples, Fit like) {
    return Fold.inner(examples, folds, seed).stream()
        .flatMap(
            fold -> fit(fold.training(), like.columns, like.fitter).score(fold.heldOut()).stream())
        .toList();
  }

  private List<Example> balanced(List<Example> examples) {
    return balance ? Balancer.balance(examples, seed) : examples;
  }
}

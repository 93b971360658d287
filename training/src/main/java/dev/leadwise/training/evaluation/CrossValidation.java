package dev.leadwise.training.evaluation;

import dev.leadwise.reports.coverage.Estimate;
import dev.leadwise.training.examples.Example;
import dev.leadwise.training.fitting.BoostedTrees;
import dev.leadwise.training.fitting.Cutoffs;
import dev.leadwise.training.fitting.Fold;
import dev.leadwise.training.fitting.Procedure;
import dev.leadwise.training.fitting.Scored;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The whole procedure, run anew for each fold of subjects and tried on those that it did not see.
 *
 * @param importance for each feature, how far the AUROC falls when its values are shuffled
 */
public record CrossValidation(int folds, List<HeldOutPrediction> trials, double[] importance) {
  /** Fewer subjects than this are too few to draw from, and recordings are drawn instead. */
  static final int LEAST_SUBJECTS_DRAWN = 8;

  /** With a {@code precision}, each fold sets its own threshold for it. */
  public static CrossValidation of(
      List<Fold> folds,
      Procedure procedure,
      double threshold,
      @Nullable Double precision,
      DoubleConsumer progress) {
    List<HeldOutPrediction> trials = new ArrayList<>();
    List<List<Scored>> shuffled =
        Stream.<List<Scored>>generate(ArrayList::new)
            .limit(folds.get(0).training().get(0).features().length)
            .toList();
    for (int f = 0; f < folds.size(); f++) {
      Fold fold = folds.get(f);
      int done = f;
      progress.accept((double) done / folds.size());
      Procedure.Fit fit =
          procedure.fit(fold.training(), share -> progress.accept((done + share) / folds.size()));
      double own =
          precision == null
              ? threshold
              : Cutoffs.forPrecision(procedure.scoreWithin(fold.training(), fit), precision)
                  .orElse(threshold);
      List<Scored> svm = fit.score(fold.heldOut());
      List<Scored> trees = BoostedTrees.score(fold, procedure.seed());
      for (int i = 0; i < svm.size(); i++) {
        trials.add(
            new HeldOutPrediction(
                fold.heldOut().get(i), svm.get(i).score(), own, trees.get(i).score()));
      }
      for (int column = 0; column < shuffled.size(); column++) {
        shuffled
            .get(column)
            .addAll(fit.score(withShuffled(column, fold.heldOut(), procedure.seed())));
      }
    }
    double auroc = HeldOutPrediction.Learner.SVM.auroc(trials);
    return new CrossValidation(
        folds.size(),
        trials,
        shuffled.stream().mapToDouble(scored -> auroc - Scored.auroc(scored)).toArray());
  }

  private static List<Example> withShuffled(int column, List<Example> examples, long seed) {
    List<Example> donors = new ArrayList<>(examples);
    Collections.shuffle(donors, new Random(seed + column));
    List<Example> changed = new ArrayList<>();
    for (Example example : examples) {
      double[] features = example.features().clone();
      features[column] = donors.get(changed.size()).features()[column];
      changed.add(new Example(features, example.clean(), example.subject(), example.origin()));
    }
    return changed;
  }

  public Map<String, List<HeldOutPrediction>> bySubject() {
    return trials.stream()
        .collect(
            Collectors.groupingBy(
                trial -> trial.example().subject(), TreeMap::new, Collectors.toList()));
  }

  /** What the intervals are drawn over: "subjects" or "recordings". */
  public String drawnOver() {
    return bySubject().size() >= LEAST_SUBJECTS_DRAWN ? "subjects" : "recordings";
  }

  public Estimate estimate(ToDoubleFunction<List<HeldOutPrediction>> figure) {
    Map<String, List<HeldOutPrediction>> groups =
        drawnOver().equals("subjects")
            ? bySubject()
            : trials.stream()
                .collect(
                    Collectors.groupingBy(
                        trial -> Integer.toString(trial.origin().recording()),
                        LinkedHashMap::new,
                        Collectors.toList()));
    return Estimate.of(List.copyOf(groups.values()), figure);
  }

  /** The AUROC, and then those of {@link Confusion#FIGURES}. */
  public Map<String, Estimate> figures(HeldOutPrediction.Learner learner) {
    Map<String, Estimate> figures = new LinkedHashMap<>();
    figures.put("auroc", estimate(learner::auroc));
    Confusion.FIGURES.forEach(
        name -> figures.put(name, estimate(some -> learner.confusion(some).percent(name))));
    return figures;
  }
}

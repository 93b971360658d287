package dev.leadwise.training.evaluation;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.leadwise.reports.coverage.Estimate;
import dev.leadwise.training.examples.Example;
import dev.leadwise.training.fitting.BoostedTrees;
import dev.leadwise.training.fitting.Cutoffs;
import dev.leadwise.training.fitting.Fold;
import dev.leadwise.training.fitting.Scored;
import dev.leadwise.training.fitting.SvmTrainer;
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
 * Runs the whole training anew for each fold of subjects, and tests it on those that it did not
 * see.
 *
 * @param importance for each feature, how far the AUROC falls when its values are shuffled
 */
public record CrossValidation(
    int folds, @JsonProperty("trials") List<HeldOutPrediction> predictions, double[] importance) {
  /** With fewer subjects than this, the bootstrap resamples recordings instead. */
  static final int LEAST_SUBJECTS_DRAWN = 8;

  /** With a {@code precision}, each fold sets its own threshold for it. */
  public static CrossValidation of(
      List<Fold> folds,
      SvmTrainer svmTrainer,
      double threshold,
      @Nullable Double precision,
      DoubleConsumer progress) {
    List<HeldOutPrediction> predictions = new ArrayList<>();
    List<List<Scored>> shuffled =
        Stream.<List<Scored>>generate(ArrayList::new)
            .limit(folds.get(0).training().get(0).features().length)
            .toList();
    for (int f = 0; f < folds.size(); f++) {
      Fold fold = folds.get(f);
      int done = f;
      progress.accept((double) done / folds.size());
      SvmTrainer.Fit fit =
          svmTrainer.fit(fold.training(), share -> progress.accept((done + share) / folds.size()));
      double own =
          precision == null
              ? threshold
              : Cutoffs.forPrecision(svmTrainer.scoreWithin(fold.training(), fit), precision)
                  .orElse(threshold);
      List<Scored> svm = fit.score(fold.heldOut());
      List<Scored> trees = BoostedTrees.score(fold, svmTrainer.seed());
      for (int i = 0; i < svm.size(); i++) {
        predictions.add(
            new HeldOutPrediction(
                fold.heldOut().get(i), svm.get(i).score(), own, trees.get(i).score()));
      }
      for (int column = 0; column < shuffled.size(); column++) {
        shuffled
            .get(column)
            .addAll(fit.score(withShuffled(column, fold.heldOut(), svmTrainer.seed())));
      }
    }
    double auroc = HeldOutPrediction.Learner.SVM.auroc(predictions);
    return new CrossValidation(
        folds.size(),
        predictions,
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
    return predictions.stream()
        .collect(
            Collectors.groupingBy(
                prediction -> prediction.example().subject(), TreeMap::new, Collectors.toList()));
  }

  /** What the intervals are drawn over: "subjects" or "recordings". */
  public String drawnOver() {
    return bySubject().size() >= LEAST_SUBJECTS_DRAWN ? "subjects" : "recordings";
  }

  public Estimate estimate(ToDoubleFunction<List<HeldOutPrediction>> figure) {
    Map<String, List<HeldOutPrediction>> groups =
        drawnOver().equals("subjects")
            ? bySubject()
            : predictions.stream()
                .collect(
                    Collectors.groupingBy(
                        prediction -> Integer.toString(prediction.origin().recording()),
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

package dev.leadwise.training;

import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.Model;
import dev.leadwise.models.Svm;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.training.evaluation.CrossValidation;
import dev.leadwise.training.evaluation.LearningCurve;
import dev.leadwise.training.examples.Example;
import dev.leadwise.training.fitting.Fold;
import dev.leadwise.training.fitting.ReducedSet;
import dev.leadwise.training.fitting.SvmFitter;
import dev.leadwise.training.fitting.SvmTrainer;
import dev.leadwise.training.stages.StageStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The stages that make a model's SVM, from examples to its reduced form.
 *
 * @param parent the model that the recipe starts from
 * @param subjectsByFold the folds that the network has held out; empty to make folds here
 */
record SvmStages(
    Recipe recipe,
    Model parent,
    List<List<String>> subjectsByFold,
    StageStore store,
    Progress progress) {
  /**
   * An SVM on some of the recipe's features.
   *
   * @param c with {@code gamma}, the grid's choice; 0 where the parent's SVM is kept as it is
   */
  record Fitted(
      List<Integer> columns,
      Svm svm,
      double c,
      double gamma,
      Provenance.Counts fitted,
      List<String> notes) {

    /** With only the features that the SVM uses. */
    FeatureExtractor select(FeatureExtractor all) {
      return all.with(all.synthesized(), columns.stream().map(all.features()::get).toList());
    }
  }

  record HeldOut(CrossValidation validation, List<String> notes) {}

  record Reduced(Svm svm, List<String> notes) {}

  StageStore.Output<Fitted> svm(StageStore.Output<ExampleSource.Examples> examples)
      throws IOException {
    Map<String, Object> inputs =
        Map.of(
            "examples", examples.key(),
            "start", correctsParent() ? parent.sha256() : "",
            "c", recipe.c(),
            "gamma", recipe.gamma(),
            "clean_odds", cleanOdds(),
            "balance", recipe.balance(),
            "select_features", recipe.selectFeatures(),
            "folds", recipe.folds());
    return store.run("svm", inputs, Fitted.class, () -> fit(examples.value().examples()));
  }

  private Fitted fit(List<Example> examples) throws InputException {
    folds(examples);
    progress.report("Fitting the SVM", 0);
    SvmTrainer.Fit fit =
        svmTrainer(grid()).fit(examples, share -> progress.report("Fitting the SVM", share));
    List<String> notes = new ArrayList<>();
    if (recipe.start() != null && !correctsParent()) {
      notes.add(
          "The features or the beats are not those of the shipped SVM, so a new one is fitted from these sets alone.");
    }
    if (fit.fitter().c() == 0 && grid().size() > 1) {
      notes.add("No correction beat the shipped SVM on held-out examples, so the model keeps it.");
    }
    return new Fitted(
        fit.columns(),
        fit.classifier().svm(),
        fit.fitter().c(),
        fit.fitter().gamma(),
        Provenance.Counts.of(fit.examples()),
        notes);
  }

  /**
   * Fits the SVM anew for each fold of subjects, for the figures and the thresholds.
   *
   * @param precision the one that each fold sets its own threshold for; null for none
   */
  StageStore.Output<HeldOut> folds(
      StageStore.Output<ExampleSource.Examples> examples,
      StageStore.Output<Fitted> svm,
      @Nullable Double precision)
      throws IOException {
    Map<String, Object> inputs =
        Map.of(
            "svm", svm.key(),
            "threshold", recipe.thresholds().clean(),
            "precision", Objects.requireNonNullElse(precision, ""));
    // The figures and the thresholds must be those of the SVM that the user gets.
    SvmTrainer svmTrainer = svmTrainer(svm.value().c == 0 ? grid().subList(0, 1) : grid());
    return store.run(
        "folds",
        inputs,
        HeldOut.class,
        () -> heldOut(examples.value().examples(), svmTrainer, precision));
  }

  private HeldOut heldOut(List<Example> examples, SvmTrainer svmTrainer, @Nullable Double precision)
      throws InputException {
    List<Fold> folds = folds(examples);
    CrossValidation validation =
        CrossValidation.of(
            folds,
            svmTrainer,
            recipe.thresholds().clean(),
            precision,
            share -> progress.report("Trying it on held-out subjects", share));
    List<String> notes = new ArrayList<>();
    long untried =
        examples.stream().filter(e -> e.origin() != null).count() - validation.predictions().size();
    if (untried > 0) {
      notes.add(
          "%s could not be held out, since the other subjects have only one class."
              .formatted(Text.count(untried, "example")));
    }
    if (recipe.network() == null && correctsParent() && svmTrainer.grid().size() > 1) {
      notes.addAll(LearningCurve.of(folds, svmTrainer, validation));
    }
    return new HeldOut(validation, notes);
  }

  /**
   * For each subject, an SVM with the same features and settings that has not learnt from it. Empty
   * for one whose fold is not tried.
   */
  Function<String, Optional<Svm>> heldOutSvms(List<Example> examples, Fitted fitted)
      throws InputException {
    SvmFitter chosen =
        grid().stream()
            .filter(fitter -> fitter.c() == fitted.c && fitter.gamma() == fitted.gamma)
            .findFirst()
            .orElseThrow();
    Map<String, Optional<Svm>> svms = new HashMap<>();
    examples.forEach(example -> svms.put(example.subject(), Optional.empty()));
    List<Fold> folds = folds(examples);
    // A whole new model's SVM takes minutes to fit, so one fold stands for all.
    for (Fold fold : recipe.grading() == null ? folds : folds.subList(0, 1)) {
      Svm svm = svmTrainer(grid()).fit(fold.training(), fitted.columns, chosen).classifier().svm();
      fold.heldOut().forEach(example -> svms.put(example.subject(), Optional.of(svm)));
    }
    return subject -> svms.getOrDefault(subject, Optional.of(fitted.svm));
  }

  StageStore.Output<Reduced> reduction(StageStore.Output<Fitted> svm) throws IOException {
    int most = Objects.requireNonNullElse(recipe.mostVectors(), Integer.MAX_VALUE);
    List<String> notes = new ArrayList<>();
    return store.run(
        "reduction",
        Map.of("svm", svm.key(), "most_vectors", most),
        Reduced.class,
        () -> new Reduced(ReducedSet.of(svm.value().svm, most, notes::add), notes));
  }

  private List<Fold> folds(List<Example> examples) throws InputException {
    List<Fold> folds =
        !subjectsByFold.isEmpty()
            ? subjectsByFold.stream()
                .map(subjects -> Fold.holdingOut(subjects, examples))
                .filter(fold -> correctsParent() || fold.hasBothClasses())
                .toList()
            : correctsParent()
                ? Fold.allBySubject(examples, recipe.folds(), store.seed())
                : Fold.bySubject(examples, recipe.folds(), store.seed());
    if (folds.isEmpty()) {
      throw new InputException(
          "Whichever subject is held out, the others have only one class. Label both classes in two subjects or more.");
    }
    return folds;
  }

  private boolean correctsParent() {
    return recipe.corrects(parent);
  }

  private double cleanOdds() {
    return Objects.requireNonNullElse(recipe.cleanOdds(), 1.0);
  }

  private List<SvmFitter> grid() {
    if (correctsParent()) {
      return SvmFitter.correcting(parent.classifier().svm(), recipe.c(), store.seed());
    }
    return recipe.c().stream()
        .flatMap(
            c ->
                recipe.gamma().stream()
                    .map(gamma -> new SvmFitter(c, gamma, store.seed(), null, cleanOdds())))
        .toList();
  }

  private SvmTrainer svmTrainer(List<SvmFitter> grid) {
    return new SvmTrainer(
        grid,
        recipe.balance(),
        recipe.selectFeatures(),
        recipe.folds(),
        store.seed(),
        recipe.network() == null);
  }
}

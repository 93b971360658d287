package dev.leadwise.training;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Classifier;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.Json;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.models.Svm;
import dev.leadwise.models.Thresholds;
import dev.leadwise.models.grading.Grading;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.training.checks.SafetyChecks;
import dev.leadwise.training.evaluation.Comparison;
import dev.leadwise.training.evaluation.CrossValidation;
import dev.leadwise.training.evaluation.HeldOutPrediction;
import dev.leadwise.training.grading.GradingFitter;
import dev.leadwise.training.grading.TrainingRow;
import dev.leadwise.training.scenes.SceneMaker;
import dev.leadwise.training.stages.StageStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a recipe from sets of recordings to a model, in stages. The same seed gives the same
 * model. It trains once, since its store lists the stages that ran.
 *
 * @param shipped the recipe's parent model, with the user's settings for reading the recordings
 */
public record Trainer(
    Recipe recipe,
    ThresholdTargets targets,
    Settings shipped,
    StageStore store,
    Workers workers,
    Progress progress) {

  /**
   * A model, with what its report needs.
   *
   * @param extractors have every feature of the recipe, and the model perhaps fewer
   * @param members the recordings that the examples' origins count
   */
  public record Trained(
      Model model,
      Provenance provenance,
      FoldExtractors extractors,
      List<ReferenceSet.Member> members,
      CrossValidation validation) {

    public ModelFile file() {
      return ModelFile.of(
          model.name(),
          model.extractor(),
          model.classifier().svm(),
          model.thresholds(),
          model.grading(),
          Json.tree(provenance));
    }

    public Comparison comparison() {
      return provenance.comparison();
    }

    public SafetyChecks checks() {
      return provenance.checks();
    }

    /** With the sentences that say why this model was kept, and not another. */
    Trained withChoice(List<String> reasons) {
      List<String> verdict =
          Stream.concat(provenance.verdict().stream(), reasons.stream()).toList();
      return new Trained(model, provenance.withVerdict(verdict), extractors, members, validation);
    }
  }

  /** {@code grading} is null for a model that goes without. */
  private record Graded(@Nullable Grading grading, List<String> notes) {}

  /** {@code outOfReach} says that no threshold meets the precision target; null without one. */
  private record Limits(
      Thresholds thresholds,
      @Nullable Grading grading,
      List<String> notes,
      @Nullable Boolean outOfReach) {}

  /** {@code noise} names recordings of noise alone, for the simulated scenes. */
  public Trained train(List<ReferenceSet> sets, List<Path> noise) throws IOException {
    TrainingData data = read(sets, noise);
    SceneMaker scenes = data.scenes(recipe.needsHearts(), shipped);
    FoldExtractors foldExtractors =
        recipe.adapts()
            ? new AdaptationStages(recipe, shipped, data, scenes, store, workers, progress).run()
            : new DetectionStages(recipe, shipped.model(), data, scenes, store, progress).run();
    SvmStages svms =
        new SvmStages(recipe, shipped.model(), foldExtractors.subjectsByFold(), store, progress);
    VerdictStages verdicts =
        new VerdictStages(baseline(), targets.purpose(), store, workers, progress);

    var examples = examples(data, scenes, foldExtractors);
    var svm = svms.svm(examples);
    var folds = svms.folds(examples, svm, targets.precisionOfBeats());
    FeatureExtractor selected = svm.value().select(foldExtractors.whole());
    Function<String, FeatureExtractor> without =
        subject -> svm.value().select(foldExtractors.without(subject));
    var grading = grading(data, scenes, selected, examples, svm);
    var reduction = svms.reduction(svm);
    var thresholds = thresholds(data, selected, without, reduction, folds, grading);
    Limits limits = thresholds.value();
    Model model =
        new Model(
            recipe.name(),
            "",
            selected,
            new Classifier(reduction.value().svm()),
            limits.thresholds,
            limits.grading);
    Comparison comparison =
        verdicts.comparison(
            thresholds.key(),
            data.members(),
            () ->
                heldOutModels(
                    model, without, svms.heldOutSvms(examples.value().examples(), svm.value())));
    SafetyChecks checks = verdicts.checks(thresholds.key(), model);

    CrossValidation validation = folds.value().validation();
    List<String> verdict = new ArrayList<>(comparison.describe());
    comparison.caveat().ifPresent(verdict::add);
    targets
        .outcome(Boolean.TRUE.equals(limits.outOfReach), validation, comparison)
        .ifPresent(verdict::add);
    verdict.addAll(checks.describe());
    List<String> notes = Assumptions.of(recipe, data, shipped.reading());
    Stream.of(
            svm.value().notes(),
            folds.value().notes(),
            grading.value().notes,
            reduction.value().notes(),
            limits.notes)
        .forEach(notes::addAll);
    Provenance provenance =
        new Provenance(
            recipe,
            store.seed(),
            recipe.keepsNetwork()
                ? new Provenance.Parent(shipped.model().name(), shipped.model().sha256())
                : null,
            store.stages(),
            data.sources(),
            examples.value().counts(),
            Provenance.Counts.of(examples.value().examples()),
            svm.value().fitted(),
            svm.value().c(),
            svm.value().gamma(),
            validation.figures(HeldOutPrediction.Learner.SVM),
            comparison,
            checks,
            verdict,
            notes,
            Provenance.currentVersions());
    return new Trained(model, provenance, foldExtractors, data.members(), validation);
  }

  /**
   * What the user would have without training: the parent that the recipe names, or the default.
   */
  private Settings baseline() {
    return recipe.parent() != null && shipped.model().grader().servesEveryPurpose()
        ? shipped
        : new Settings(Model.shipped("default"), shipped.roles(), shipped.reading());
  }

  /** The held-out models, each with the thresholds and the grading of the final model. */
  private static Function<String, Optional<Model>> heldOutModels(
      Model model,
      Function<String, FeatureExtractor> extractors,
      Function<String, Optional<Svm>> svms) {
    return subject ->
        svms.apply(subject).map(svm -> model.with(extractors.apply(subject), new Classifier(svm)));
  }

  private TrainingData read(List<ReferenceSet> sets, List<Path> noise) throws IOException {
    progress.report("Reading the sets", 0);
    TrainingData data = TrainingData.read(sets, noise, shipped);
    TrainingSetCheck.checkTables(data.members(), recipe, shipped.model());
    TrainingSetCheck.checkParent(recipe, shipped.model());
    checkPurpose(data.members());
    if (recipe.network() != null && recipe.scenes() == 0 && !recipe.corrects(shipped.model())) {
      // Fail early: a run with the parent's network shows in seconds whether the sets have enough
      // examples.
      TrainingSetCheck.checkExamples(byParent(data).examples(), recipe, shipped.model());
    }
    return data;
  }

  /** The sets as the parent's network for rhythms sees them, with no features. */
  private ExampleSource.Examples byParent(TrainingData data) throws IOException {
    FeatureExtractor parent = shipped.model().extractor();
    FeatureExtractor bare =
        new FeatureExtractor(
            recipe.candidates(), parent.rhythmDetector(), List.of(), parent.fusion());
    return source(new FoldExtractors("", bare, List.of())).recorded(data.sets());
  }

  private StageStore.Output<ExampleSource.Examples> examples(
      TrainingData data, SceneMaker scenes, FoldExtractors foldExtractors) throws IOException {
    Map<String, Object> inputs =
        Map.of(
            "sets", data.key(),
            "beats", foldExtractors.key(),
            "parent", shipped.model().sha256(),
            "candidates", recipe.candidates(),
            "features", recipe.features(),
            "labels", recipe.labels(),
            "scenes", recipe.scenes(),
            "heartless_scenes", recipe.heartlessScenes(),
            "recorded_hearts", recipe.needsHearts(),
            "most_per_set", recipe.mostPerSet());
    ExampleSource source = source(foldExtractors);
    return store.run(
        "examples",
        inputs,
        ExampleSource.Examples.class,
        () -> {
          ExampleSource.Examples all = source.recorded(data.sets());
          TrainingSetCheck.checkExamples(all.examples(), recipe, shipped.model());
          all.examples().addAll(source.simulated(scenes));
          return all;
        });
  }

  private ExampleSource source(FoldExtractors extractors) {
    return new ExampleSource(recipe, extractors, shipped, workers, store.seed(), progress);
  }

  private StageStore.Output<Graded> grading(
      TrainingData data,
      SceneMaker scenes,
      FeatureExtractor selected,
      StageStore.Output<ExampleSource.Examples> examples,
      StageStore.Output<SvmStages.Fitted> svm)
      throws IOException {
    FeatureExtractor ofCauses =
        new FeatureExtractor(
            selected.synthesized(),
            selected.rhythmDetector(),
            selected.features(),
            selected.fusion());
    GradingFitter fitter =
        new GradingFitter(scenes, ofCauses, new Classifier(svm.value().svm()), store.seed());
    List<String> notes = new ArrayList<>();
    return store.run(
        "grading",
        Map.of("svm", svm.key(), "plan", Objects.requireNonNullElse(recipe.grading(), "")),
        Graded.class,
        () -> new Graded(grading(fitter, data, examples.value().causes(), notes), notes));
  }

  private StageStore.Output<Limits> thresholds(
      TrainingData data,
      FeatureExtractor selected,
      Function<String, FeatureExtractor> without,
      StageStore.Output<SvmStages.Reduced> svm,
      StageStore.Output<SvmStages.HeldOut> folds,
      StageStore.Output<Graded> grading)
      throws IOException {
    CrossValidation validation = folds.value().validation();
    ThresholdTargets.Findings findings = new ThresholdTargets.Findings();
    return store.run(
        "thresholds",
        Map.of(
            "reduction", svm.key(),
            "folds", folds.key(),
            "grading", grading.key(),
            "thresholds", recipe.thresholds(),
            "targets", targets),
        Limits.class,
        () -> {
          Model model =
              new Model(
                  recipe.name(),
                  "",
                  selected,
                  new Classifier(svm.value().svm()),
                  targets.thresholds(recipe.thresholds(), validation, findings),
                  grading.value().grading);
          model =
              targets.forPurpose(
                  model, without, shipped, data.members(), validation, workers, findings);
          return new Limits(
              model.thresholds(),
              model.grading(),
              findings.notes,
              targets.precision() == null ? null : findings.outOfReach);
        });
  }

  private void checkPurpose(List<ReferenceSet.Member> members) throws InputException {
    if (targets.purpose() != Grade.BEATS && recipe.grading() == null && !recipe.keepsNetwork()) {
      throw new InputException(
          "This recipe's model grades only beats or none, so it cannot serve the purpose %s.",
          targets.purpose().text());
    }
    if (targets.purpose() == Grade.RATE
        && targets.precision() != null
        && members.stream().allMatch(member -> member.beats() == null)) {
      throw new InputException(
          "The precision of a heart rate needs reference beats, and the sets have only labels.");
    }
  }

  private @Nullable Grading grading(
      GradingFitter fitter, TrainingData data, List<TrainingRow> causes, List<String> notes)
      throws IOException {
    DoubleConsumer shown = share -> progress.report("Learning grades and causes", share);
    if (recipe.grading() != null) {
      if (!fitter.scenes().hasVentricular()) {
        notes.add("No label has the cause rhythm, so this model never gives it.");
      }
      return fitter.fit(recipe.grading(), causes, shown);
    }
    Grading kept = recipe.keepsNetwork() ? shipped.model().grading() : null;
    if (kept == null
        || causes.isEmpty()
        || data.members().stream()
            .flatMap(member -> member.labels().stream())
            .allMatch(label -> label.cause() == null)) {
      return kept;
    }
    notes.add(
        "The causes are tuned on %s."
            .formatted(Text.count(causes.size(), "labelled lead segment")));
    // The causes must be taught on what the network that finds them sees.
    boolean sameNetwork =
        recipe.network() == null && !shipped.model().extractor().hasRhythmNetwork();
    return fitter.withCauses(kept, sameNetwork ? causes : byParent(data).causes(), shown);
  }
}

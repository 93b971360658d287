package dev.leadwise.training;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.inference.internal.pipeline.Grade;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Classifier;
import dev.leadwise.models.Json;
import dev.leadwise.models.Measurement;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.models.Thresholds;
import dev.leadwise.models.grading.Grading;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.training.evaluation.CrossValidation;
import dev.leadwise.training.evaluation.HeldOutPrediction;
import dev.leadwise.training.examples.Labeller;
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
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a recipe from sets of recordings to a model, in stages. The same seed gives the same
 * model. It trains once, since its store lists the stages that ran.
 *
 * @param shipped the recipe's parent model, with the user's word on how to read the recordings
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
   * @param measurement has every feature of the recipe, and the model perhaps fewer
   * @param members the recordings that the examples' origins count
   */
  public record Trained(
      ModelFile file,
      Provenance provenance,
      Measurement measurement,
      List<ReferenceSet.Member> members,
      CrossValidation validation) {}

  /** {@code grading} is null for a model that goes without. */
  private record Graded(@Nullable Grading grading, List<String> notes) {}

  private record Limits(Thresholds thresholds, @Nullable Grading grading, List<String> notes) {}

  /** {@code noise} names recordings of noise alone, for the simulated scenes. */
  public Trained train(List<ReferenceSet> sets, List<Path> noise) throws IOException {
    TrainingData data = read(sets, noise);
    SceneMaker scenes = data.scenes(recipe.needsHearts(), shipped);
    DetectionStages detection =
        new DetectionStages(recipe, shipped.model(), data, scenes, store, progress);
    SvmStages svms = new SvmStages(recipe, shipped.model(), store, progress);

    var network = detection.network();
    var beats = detection.beats(network);
    var examples = examples(data, scenes, beats);
    var svm = svms.svm(examples);
    var folds = svms.folds(examples, svm, targets.precisionOfBeats());
    Measurement selected = svm.value().select(beats.value());
    var grading = grading(data, scenes, selected, examples, svm);
    var reduction = svms.reduction(svm);
    var thresholds = thresholds(data, selected, reduction, folds, grading);

    List<String> notes = assumptions(sets, data.members());
    Stream.of(
            svm.value().notes(),
            folds.value().notes(),
            grading.value().notes,
            reduction.value().notes(),
            thresholds.value().notes)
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
            folds.value().validation().figures(HeldOutPrediction.Learner.SVM),
            notes,
            Provenance.currentVersions());
    ModelFile file =
        ModelFile.of(
            recipe.name(),
            selected,
            reduction.value().svm(),
            thresholds.value().thresholds,
            thresholds.value().grading,
            Json.tree(provenance));
    return new Trained(file, provenance, beats.value(), data.members(), folds.value().validation());
  }

  private TrainingData read(List<ReferenceSet> sets, List<Path> noise) throws IOException {
    progress.report("Reading the sets", 0);
    TrainingData data = TrainingData.read(sets, noise, shipped);
    TrainingSetCheck.checkTables(data.members(), recipe);
    TrainingSetCheck.checkParent(recipe, shipped.model());
    checkPurpose(data.members());
    if (recipe.network() != null && recipe.scenes() == 0) {
      // A trial with the parent's network shows in seconds whether the long work can lead anywhere.
      Measurement trial = shipped.model().measurement().with(recipe.candidates(), List.of());
      TrainingSetCheck.checkExamples(source(trial).recorded(sets).examples(), recipe);
    }
    return data;
  }

  private StageStore.Output<ExampleSource.Examples> examples(
      TrainingData data, SceneMaker scenes, StageStore.Output<Measurement> beats)
      throws IOException {
    Map<String, Object> inputs =
        Map.of(
            "sets", data.key(),
            "beats", beats.key(),
            "parent", shipped.model().sha256(),
            "candidates", recipe.candidates(),
            "features", recipe.features(),
            "labels", recipe.labels(),
            "scenes", recipe.scenes(),
            "heartless_scenes", recipe.heartlessScenes(),
            "recorded_hearts", recipe.needsHearts(),
            "most_per_set", recipe.mostPerSet());
    ExampleSource source = source(beats.value());
    return store.run(
        "examples",
        inputs,
        ExampleSource.Examples.class,
        () -> {
          ExampleSource.Examples all = source.recorded(data.sets());
          TrainingSetCheck.checkExamples(all.examples(), recipe);
          all.examples().addAll(source.simulated(scenes));
          return all;
        });
  }

  private ExampleSource source(Measurement measurement) {
    return new ExampleSource(
        recipe,
        new Labeller(shipped, measurement, recipe.labels(), workers),
        store.seed(),
        progress);
  }

  private StageStore.Output<Graded> grading(
      TrainingData data,
      SceneMaker scenes,
      Measurement selected,
      StageStore.Output<ExampleSource.Examples> examples,
      StageStore.Output<SvmStages.Fitted> svm)
      throws IOException {
    GradingFitter fitter =
        new GradingFitter(scenes, selected, new Classifier(svm.value().svm()), store.seed());
    List<String> notes = new ArrayList<>();
    return store.run(
        "grading",
        Map.of("svm", svm.key(), "plan", Objects.requireNonNullElse(recipe.grading(), "")),
        Graded.class,
        () -> new Graded(grading(fitter, data.members(), examples.value().causes(), notes), notes));
  }

  private StageStore.Output<Limits> thresholds(
      TrainingData data,
      Measurement selected,
      StageStore.Output<SvmStages.Reduced> svm,
      StageStore.Output<SvmStages.HeldOut> folds,
      StageStore.Output<Graded> grading)
      throws IOException {
    CrossValidation validation = folds.value().validation();
    List<String> notes = new ArrayList<>();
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
                  targets.thresholds(recipe.thresholds(), validation, notes::add),
                  grading.value().grading);
          model =
              targets.forPurpose(model, shipped, data.members(), validation, workers, notes::add);
          return new Limits(model.thresholds(), model.grading(), notes);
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
      GradingFitter fitter,
      List<ReferenceSet.Member> members,
      List<TrainingRow> causes,
      List<String> notes) {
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
        || members.stream()
            .flatMap(member -> member.labels().stream())
            .allMatch(label -> label.cause() == null)) {
      return kept;
    }
    notes.add(
        "The causes are tuned on %s."
            .formatted(Text.count(causes.size(), "labelled lead segment")));
    return fitter.withCauses(kept, causes, shown);
  }

  private List<String> assumptions(List<ReferenceSet> sets, List<ReferenceSet.Member> members)
      throws IOException {
    List<String> notes = new ArrayList<>();
    for (ReferenceSet set : sets) {
      long unnamed =
          set.known().stream()
              .filter(member -> member.subject().equals(Text.composed(member.name())))
              .count();
      if (!set.namesSubjects()) {
        notes.add(
            set.name()
                + " has no subjects.csv, so each recording counts as a subject. If a person has several, the accuracy is overestimated.");
      } else if (unnamed > 0) {
        notes.add(
            "In %s, subjects.csv gives no other name for %s, which each count as a subject."
                .formatted(set.name(), Text.count(unnamed, "recording")));
      }
    }
    int seen = Provenance.seenBy(recipe.parentName(), members, shipped.reading()).size();
    if (seen > 0) {
      notes.add(
          "The shipped model and its network were trained on %s of these, so figures that use either are overestimated."
              .formatted(Text.count(seen, "recording")));
    }
    if (recipe.network() != null && members.stream().anyMatch(member -> member.beats() != null)) {
      notes.add(
          "The network is trained once, on every subject that has beats, so the accuracy is overestimated. Evaluate on other people too.");
    }
    return notes;
  }
}

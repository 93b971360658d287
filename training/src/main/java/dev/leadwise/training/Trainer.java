package dev.leadwise.training;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.VfcdmDetector;
import dev.leadwise.features.quality.Feature;
import dev.leadwise.features.quality.Features;
import dev.leadwise.inference.internal.pipeline.Grade;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Json;
import dev.leadwise.models.Measurement;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.models.Svm;
import dev.leadwise.models.grading.Grading;
import dev.leadwise.models.network.NetworkDetector;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.training.evaluation.CrossValidation;
import dev.leadwise.training.evaluation.HeldOutPrediction;
import dev.leadwise.training.evaluation.LearningCurve;
import dev.leadwise.training.examples.Example;
import dev.leadwise.training.examples.LabelCounts;
import dev.leadwise.training.examples.Labeller;
import dev.leadwise.training.fitting.Fold;
import dev.leadwise.training.fitting.Procedure;
import dev.leadwise.training.fitting.ReducedSet;
import dev.leadwise.training.fitting.SvmFitter;
import dev.leadwise.training.grading.GradingFitter;
import dev.leadwise.training.grading.TrainingRow;
import dev.leadwise.training.network.NetworkPlan;
import dev.leadwise.training.network.NetworkTrainer;
import dev.leadwise.training.scenes.HeartPool;
import dev.leadwise.training.scenes.LabelledStretches;
import dev.leadwise.training.scenes.NoiseSource;
import dev.leadwise.training.scenes.RecordedHearts;
import dev.leadwise.training.scenes.SceneMaker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows a recipe from sets of recordings to a model. The same seed gives the same model.
 *
 * @param shipped the {@code default} model, with the user's word on how to read the recordings
 */
public record Trainer(
    Recipe recipe,
    ThresholdTargets targets,
    Settings shipped,
    long seed,
    Workers workers,
    Progress progress) {
  /** {@code measurement} has every feature of the recipe, and the model perhaps fewer. */
  public record Trained(
      ModelFile file, Provenance provenance, Measurement measurement, CrossValidation validation) {}

  /** {@code noise} names recordings of noise alone, for the simulated scenes. */
  public Trained train(List<ReferenceSet> sets, List<Path> noise) throws IOException {
    progress.report("Reading the sets", 0);
    TrainingData data = TrainingData.read(sets, noise, shipped);
    List<ReferenceSet.Member> members = data.members();
    List<Provenance.Source> sources = data.sources();
    TrainingSetCheck.checkTables(members, recipe);
    checkPurpose(members);
    List<String> notes = assumptions(sets, members);

    SceneMaker scenes =
        new SceneMaker(
            new HeartPool(recipe.needsHearts() ? RecordedHearts.of(sets, shipped) : List.of()),
            recipe.needsHearts() ? LabelledStretches.of(members, shipped) : LabelledStretches.NONE,
            NoiseSource.recorded(noise));
    if (recipe.network() != null) {
      // A trial with the shipped network shows in seconds whether the long work can lead anywhere.
      TrainingSetCheck.checkExamples(
          source(shipped.model().measurement().detector())
              .recorded(sets, new LabelCounts(), row -> {}),
          recipe);
    }
    ExampleSource source = source(detector(scenes));
    LabelCounts labelCounts = new LabelCounts();
    List<TrainingRow> causes = new ArrayList<>();
    List<Example> examples = source.recorded(sets, labelCounts, causes::add);
    TrainingSetCheck.checkExamples(examples, recipe);
    examples.addAll(source.simulated(scenes));

    List<Fold> folds = Fold.bySubject(examples, recipe.folds(), seed);
    if (folds.isEmpty()) {
      throw new InputException(
          "Whichever subject is held out, the others have only one class. Label both classes in two subjects or more.");
    }
    Procedure procedure = procedure(notes);
    progress.report("Fitting the SVM", 0);
    Procedure.Fit fit = procedure.fit(examples, share -> progress.report("Fitting the SVM", share));
    if (fit.fitter().c() == 0) {
      notes.add("No correction beat the shipped SVM on held-out examples, so the model keeps it.");
      // The figures and the thresholds must be those of the SVM that the user gets.
      procedure =
          new Procedure(List.of(fit.fitter()), recipe.balance(), false, recipe.folds(), seed);
    }
    CrossValidation validation =
        CrossValidation.of(
            folds,
            procedure,
            recipe.thresholds().clean(),
            targets.precisionOfBeats(),
            share -> progress.report("Trying it on held-out subjects", share));
    long untried =
        examples.stream().filter(e -> e.origin() != null).count() - validation.trials().size();
    if (untried > 0) {
      notes.add(
          "%s could not be held out, since the other subjects have only one class."
              .formatted(Text.count(untried, "example")));
    }
    if (procedure.grid().get(0).start() != null) {
      notes.addAll(LearningCurve.of(folds, procedure, validation));
    }

    Measurement all = source.labeller().measurement();
    Measurement selected =
        new Measurement(
            all.synthesized(),
            all.detector(),
            fit.columns().stream().map(all.features()::get).toList());
    Model model =
        new Model(
            recipe.name(),
            "",
            selected,
            fit.classifier(),
            targets.thresholds(recipe.thresholds(), validation, notes::add),
            grading(
                new GradingFitter(scenes, selected, fit.classifier(), seed),
                members,
                causes,
                notes));
    model = targets.forPurpose(model, shipped, members, validation, workers, notes::add);

    Svm svm =
        ReducedSet.of(
            fit.classifier().svm(),
            Objects.requireNonNullElse(recipe.mostVectors(), Integer.MAX_VALUE),
            notes::add);
    Provenance provenance =
        new Provenance(
            recipe,
            seed,
            sources,
            labelCounts,
            Provenance.Counts.of(examples),
            Provenance.Counts.of(fit.examples()),
            fit.fitter().c(),
            fit.fitter().gamma(),
            validation.figures(HeldOutPrediction.Learner.SVM),
            notes,
            Provenance.currentVersions());
    return new Trained(
        ModelFile.of(
            recipe.name(),
            selected,
            svm,
            model.thresholds(),
            model.grading(),
            Json.tree(provenance)),
        provenance,
        all,
        validation);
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
    int seen = Provenance.seenBy("default", members, shipped.reading()).size();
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

  private ExampleSource source(BeatDetector detector) {
    Measurement measurement =
        new Measurement(
            recipe.candidates(),
            detector,
            recipe.features().stream().map(Features::named).toList());
    return new ExampleSource(
        recipe, new Labeller(shipped, measurement, recipe.labels(), workers), seed, progress);
  }

  private Procedure procedure(List<String> notes) {
    if (recipe.start() != null) {
      if (recipe.detector().equals("shipped")
          && !recipe.selectFeatures()
          && recipe
              .features()
              .equals(
                  shipped.model().measurement().features().stream().map(Feature::name).toList())) {
        return new Procedure(
            SvmFitter.correcting(shipped.model().classifier().svm(), recipe.c(), seed),
            recipe.balance(),
            false,
            recipe.folds(),
            seed);
      }
      notes.add(
          "The features or the network are not those of the shipped SVM, so a new one is fitted from these sets alone.");
    }
    List<SvmFitter> grid =
        recipe.c().stream()
            .flatMap(
                c ->
                    recipe.gamma().stream()
                        .map(
                            gamma ->
                                new SvmFitter(
                                    c,
                                    gamma,
                                    seed,
                                    null,
                                    Objects.requireNonNullElse(recipe.cleanOdds(), 1.0))))
            .toList();
    return new Procedure(grid, recipe.balance(), recipe.selectFeatures(), recipe.folds(), seed);
  }

  private BeatDetector detector(SceneMaker scenes) throws IOException {
    NetworkDetector ours = (NetworkDetector) shipped.model().measurement().detector();
    NetworkPlan plan = recipe.network();
    if (plan == null) {
      return recipe.detector().equals("shipped") ? ours : new VfcdmDetector();
    }
    NetworkTrainer trainer = new NetworkTrainer(plan, scenes, seed);
    return new NetworkDetector(
        trainer.train(
            recipe.detector().equals("tuned") ? ours.network() : trainer.untrained(),
            share -> progress.report("Training the network", share)));
  }
}

package dev.leadwise.training;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.models.grading.Grading;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.Wording;
import dev.leadwise.training.evaluation.Comparison;
import dev.leadwise.training.evaluation.CrossValidation;
import dev.leadwise.training.evaluation.HeldOutPrediction;
import dev.leadwise.training.fitting.Cutoffs;
import dev.leadwise.training.fitting.Scored;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of a model's thresholds.
 *
 * @param precision the least clean share of what is kept; null for the recipe's threshold
 * @param motionG2 null to fit it where the sets have an accelerometer
 * @param purpose what the precision is of
 */
public record ThresholdTargets(
    @Nullable Double precision, @Nullable Double motionG2, Grade purpose) {

  /** The notes and the outcome of setting the thresholds. */
  static final class Findings {
    final List<String> notes = new ArrayList<>();
    boolean outOfReach;
  }

  /**
   * Whether the precision target holds on held-out people, in a sentence; empty without one. For
   * beats, each fold has set its own threshold, so that no threshold is tested on the subjects that
   * it was set on.
   */
  Optional<String> outcome(boolean outOfReach, CrossValidation validation, Comparison comparison) {
    if (precision == null) {
      return Optional.empty();
    }
    double reached =
        Objects.requireNonNullElse(comparison.precision().trained().value(), Double.NaN);
    String ofWhat = "the usable segments are right";
    double ofExamples =
        HeldOutPrediction.Learner.SVM.confusion(validation.predictions()).percent("npv");
    if (purpose == Grade.BEATS && ofExamples < reached) {
      reached = ofExamples;
      ofWhat = "the examples that pass are clean";
    }
    String goal = "The precision target of " + Text.number(100 * precision, 2) + "%";
    if (outOfReach || Double.isNaN(reached)) {
      return Optional.of(goal + " FAILED: no threshold reaches it on held-out subjects.");
    }
    return Optional.of(
        "%s %s: on held-out subjects, %s%% of %s."
            .formatted(
                goal,
                reached >= 100 * precision ? "is met" : "FAILED",
                Text.number(reached, 2),
                ofWhat));
  }

  /** The precision that each fold sets its own threshold for; null for none. */
  @Nullable Double precisionOfBeats() {
    return purpose == Grade.BEATS ? precision : null;
  }

  /** With the threshold that the purpose goes by, where that is not beats. */
  Model forPurpose(
      Model model,
      Function<String, FeatureExtractor> without,
      Settings reading,
      List<ReferenceSet.Member> members,
      CrossValidation validation,
      Workers workers,
      Findings findings)
      throws IOException {
    Grading grading = model.grading();
    if (precision == null || purpose == Grade.BEATS || grading == null) {
      return model;
    }
    Thresholds own = model.thresholds();
    if (purpose == Grade.WAVEFORM) {
      PurposeScores scores =
          new PurposeScores(
              subject ->
                  new Settings(
                      model.with(without.apply(subject), model.classifier()),
                      own.with(0.0, null, false),
                      reading.roles(),
                      reading.reading()),
              members,
              workers);
      double clean =
          forPrecision(
              precision,
              own.clean(),
              scores.waveforms(HeldOutPrediction.Learner.SVM.scored(validation.predictions())),
              "examples",
              "clean",
              findings);
      return model.with(
          new Thresholds(clean, own.motionG2(), Math.max(clean, own.cleanInMotion())), grading);
    }
    DoubleFunction<Model> withRate =
        rate -> model.with(own, grading.with(grading.thresholds().withRate(rate), grading.cause()));
    PurposeScores scores =
        new PurposeScores(
            subject ->
                new Settings(
                    withRate.apply(0).with(without.apply(subject), model.classifier()),
                    reading.roles(),
                    reading.reading()),
            members,
            workers);
    return withRate.apply(
        forPrecision(
            precision,
            grading.thresholds().rate(),
            scores.rates(),
            "segments",
            "with a right rate",
            findings));
  }

  /** From the held-out folds. Each choice is explained in a note. */
  Thresholds thresholds(Thresholds ofRecipe, CrossValidation validation, Findings findings) {
    List<Scored> heldOut = HeldOutPrediction.Learner.SVM.scored(validation.predictions());
    double clean =
        precision == null || purpose != Grade.BEATS
            ? ofRecipe.clean()
            : forPrecision(precision, ofRecipe.clean(), heldOut, "examples", "clean", findings);
    double motion = motionG2 == null ? ofRecipe.motionG2() : motionG2;
    if (motionG2 == null) {
      OptionalDouble fitted = Cutoffs.forMotion(heldOut, clean);
      motion = fitted.orElse(motion);
      findings.notes.add(
          fitted.isPresent()
              ? "The motion threshold is fitted to %s g², in place of %s."
                  .formatted(Text.number(motion, 5), Text.number(ofRecipe.motionG2(), 5))
              : "Too few clean segments have an accelerometer, so the motion threshold stays at %s g², which is for the armband of Lázaro et al."
                  .formatted(Text.number(motion, 5)));
    }
    return new Thresholds(clean, motion, Math.max(clean, ofRecipe.cleanInMotion()));
  }

  private static double forPrecision(
      double wanted,
      double usual,
      List<Scored> heldOut,
      String units,
      String good,
      Findings findings) {
    OptionalDouble found = Cutoffs.forPrecision(heldOut, wanted);
    String goal = "A precision of " + Text.number(100 * wanted, 2) + "%";
    findings.outOfReach |= found.isEmpty();
    findings.notes.add(
        found.isPresent()
            ? "%s needs a threshold of %s, which keeps %s. One of %s keeps %s."
                .formatted(
                    goal,
                    Text.number(found.getAsDouble(), 4),
                    kept(heldOut, found.getAsDouble(), units, good),
                    Text.number(usual, 4),
                    kept(heldOut, usual, units, good))
            : "%s is out of reach on the held-out subjects. The threshold stays at %s, which keeps %s."
                .formatted(goal, Text.number(usual, 4), kept(heldOut, usual, units, good)));
    return found.orElse(usual);
  }

  private static String kept(List<Scored> heldOut, double threshold, String units, String good) {
    List<Scored> kept = heldOut.stream().filter(s -> s.score() >= threshold).toList();
    return Wording.share(kept.size(), heldOut.size())
        + " of the "
        + units
        + ", "
        + Wording.share(kept.stream().filter(s -> s.example().clean()).count(), kept.size())
        + " of them "
        + good;
  }
}

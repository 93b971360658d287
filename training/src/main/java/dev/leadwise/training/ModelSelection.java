package dev.leadwise.training;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.training.evaluation.Comparison;
import dev.leadwise.training.stages.StageStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Trains in each way that suits the sets, and keeps the model that does best on held-out people: an
 * adapted network, a refit, or the shipped model as it is.
 *
 * @param stores gives each training a store of its own, on one folder
 * @param canAdapt whether PyTorch is there; asked only if the sets have reference beats
 */
public record ModelSelection(
    ThresholdTargets targets,
    Settings shipped,
    Supplier<StageStore> stores,
    BooleanSupplier canAdapt,
    Workers workers,
    Progress progress) {

  public Trainer.Trained train(List<ReferenceSet> sets, List<Path> noise) throws IOException {
    Recipe refitting = Recipe.load("refit");
    Trainer.Trained refit = trainer(refitting, targets).train(sets, noise);
    if (refit.members().stream().allMatch(member -> member.beats() == null)) {
      return refit.withChoice(
          List.of(
              "This is a refit, since only reference beats or a Holter can teach the network."));
    }
    List<String> tried = new ArrayList<>(List.of(summary("A refit", refit)));
    if (canAdapt.getAsBoolean()) {
      Trainer.Trained adapted = trainer(Recipe.load("adapt"), targets).train(sets, noise);
      tried.add(summary("An adapted network", adapted));
      if (isWorthANewNetwork(adapted, refit)) {
        return chosen(adapted, "the adapted network", tried);
      }
    } else {
      tried.add(
          "The network was not adapted, so it finds no beats that it missed before. That needs PyTorch: use a clone, or an archive built with \"mvn package -Ppytorch\".");
    }
    if (refit.checks().pass() && refit.comparison().gain() >= 0) {
      return chosen(refit, "the refit", tried);
    }
    double motionG2 =
        Objects.requireNonNullElse(targets.motionG2(), shipped.model().thresholds().motionG2());
    Trainer uncorrected =
        trainer(
            refitting.withoutCorrection(),
            new ThresholdTargets(targets.precision(), motionG2, targets.purpose()));
    return chosen(uncorrected.train(sets, noise), "the shipped network and SVM", tried);
  }

  /** A precision target may cost any model its yield, so then it need only beat the refit. */
  private boolean isWorthANewNetwork(Trainer.Trained adapted, Trainer.Trained refit) {
    return adapted.checks().pass()
        && (adapted.comparison().gain() > refit.comparison().gain() || !refit.checks().pass())
        && (adapted.comparison().result() == Comparison.Result.BETTER
            || targets.precision() != null);
  }

  private Trainer trainer(Recipe recipe, ThresholdTargets wanted) {
    return new Trainer(
        recipe,
        wanted,
        shipped,
        stores.get(),
        workers,
        (stage, share) -> progress.report(recipe.name() + ": " + stage, share));
  }

  private static Trainer.Trained chosen(Trainer.Trained best, String name, List<String> tried) {
    return best.withChoice(
        Stream.concat(Stream.of("The model has " + name + "."), tried.stream()).toList());
  }

  private static String summary(String name, Trainer.Trained trained) {
    Comparison comparison = trained.comparison();
    return "%s gave a yield of %s and %s: %s%s."
        .formatted(
            name,
            comparison.yield().trained().text(1, "%"),
            comparison.precision().trained().value() == null
                ? "no usable segment"
                : "a precision of " + comparison.precision().trained().text(1, "%"),
            comparison.result().title().toLowerCase(Locale.ROOT),
            trained.checks().pass() ? "" : ", and it failed the checks on generated signals");
  }
}

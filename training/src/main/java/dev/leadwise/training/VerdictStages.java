package dev.leadwise.training;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.pipeline.OutputChoice;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Model;
import dev.leadwise.training.checks.SafetyChecks;
import dev.leadwise.training.evaluation.Comparison;
import dev.leadwise.training.evaluation.Evaluation;
import dev.leadwise.training.evaluation.SegmentCounts;
import dev.leadwise.training.stages.StageStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The stages that judge a trained model against the shipped one.
 *
 * @param shipped the shipped model, with the user's settings for reading the recordings
 */
record VerdictStages(
    Settings shipped, Grade purpose, StageStore store, Workers workers, Progress progress) {

  /** For each subject that can be scored, the model as it would be without that subject. */
  @FunctionalInterface
  interface HeldOutModels {
    Function<String, Optional<Model>> fit() throws IOException;
  }

  /** {@code modelKey} is that of the last stage that made the model. */
  Comparison comparison(String modelKey, List<ReferenceSet.Member> members, HeldOutModels models)
      throws IOException {
    return store
        .run("comparison", inputs(modelKey), Comparison.class, () -> compare(members, models))
        .value();
  }

  private Comparison compare(List<ReferenceSet.Member> members, HeldOutModels models)
      throws IOException {
    String task = "Comparing it with the shipped model";
    progress.report(task, 0);
    Function<String, Optional<Model>> without = models.fit();
    List<Comparison.Pair> pairs = new ArrayList<>();
    for (ReferenceSet.Member member : members) {
      progress.report(task, (double) pairs.size() / members.size());
      Optional<Model> trained = without.apply(member.subject());
      if (trained.isPresent()) {
        pairs.add(
            new Comparison.Pair(
                member.subject(), counts(member, shipped.model()), counts(member, trained.get())));
      }
    }
    return Comparison.of(pairs);
  }

  private SegmentCounts counts(ReferenceSet.Member member, Model model) throws IOException {
    Settings settings =
        new Settings(model, shipped.roles(), shipped.reading())
            .with(OutputChoice.STANDARD.with(purpose.text(), null, null));
    return SegmentCounts.of(member, Evaluation.verdicts(member, settings, workers));
  }

  SafetyChecks checks(String modelKey, Model trained) throws IOException {
    return store
        .run(
            "checks",
            inputs(modelKey),
            SafetyChecks.class,
            () ->
                SafetyChecks.of(
                    shipped.model(),
                    trained,
                    store.seed(),
                    share -> progress.report("Checking it on sick hearts and on no heart", share)))
        .value();
  }

  private Map<String, String> inputs(String modelKey) {
    return Map.of("thresholds", modelKey, "shipped", shipped.model().sha256());
  }
}

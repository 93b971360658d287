package dev.leadwise.training;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.quality.Features;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.training.examples.Example;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Refuses sets that cannot give a model, as early as that can be known. */
final class TrainingSetCheck {
  private static final int LEAST_IN_A_CLASS = 5;
  private static final int LEAST_IN_ALL = 30;

  private TrainingSetCheck() {}

  /**
   * From the tables alone. Beats give either class, and a label of every channel any number of
   * examples, so with them only the subjects can be counted.
   */
  static void checkTables(List<ReferenceSet.Member> members, Recipe recipe, Model parent)
      throws InputException {
    checkSubjects(members.stream().map(ReferenceSet.Member::subject));
    if (members.stream()
        .allMatch(
            member ->
                member.beats() == null
                    && member.labels().stream()
                        .noneMatch(label -> label.channel().equals(Label.EVERY_CHANNEL)))) {
      ToLongFunction<Boolean> segments =
          clean ->
              members.stream()
                  .flatMap(member -> member.labels().stream())
                  .filter(label -> label.clean() == clean)
                  .mapToLong(
                      label ->
                          (long)
                              Math.max(
                                  0,
                                  Math.min(
                                      1e6,
                                      Math.floor(label.endSeconds() / Window.SEGMENT_SECONDS)
                                          - Math.ceil(
                                              label.startSeconds() / Window.SEGMENT_SECONDS))))
                  .sum();
      checkClasses(segments.applyAsLong(true), segments.applyAsLong(false), recipe, parent);
    }
    if (recipe.adapts() && members.stream().allMatch(member -> member.beats() == null)) {
      throw new InputException(
          "Adapting the network needs reference beats or a Holter, and the sets have only labels. Use the recipe refit.");
    }
  }

  /**
   * Refuses a recipe that keeps a part which its parent lacks, or which its other parts rule out.
   */
  static void checkParent(Recipe recipe, Model parent) throws InputException {
    if (recipe.keepsNetwork() && !parent.extractor().allowsGrading()) {
      throw new InputException(
          "The recipe keeps the network of %s, which has none that sees the wide band.",
          recipe.parentName());
    }
    boolean keepsFusion = recipe.keepsNetwork() && parent.extractor().fusion() != null;
    Stream<String> named =
        Stream.concat(
            recipe.features().stream(),
            recipe.grading() == null ? Stream.of() : recipe.grading().snrFeatures().stream());
    if (recipe.beats() == null
        && !keepsFusion
        && named.map(Features::named).anyMatch(Features.HEART::contains)) {
      throw new InputException(
          "The recipe has features of the heart's list of beats, so it needs \"beats\".");
    }
    if (recipe.beats() != null
        && recipe.keepsNetwork()
        && !keepsFusion
        && recipe.grading() == null) {
      throw new InputException(
          "The grading of %s does not fit new \"beats\", so the recipe needs \"grading\" too.",
          recipe.parentName());
    }
  }

  static void checkExamples(List<Example> recorded, Recipe recipe, Model parent)
      throws InputException {
    Provenance.Counts counts = Provenance.Counts.of(recorded);
    checkClasses(counts.clean(), counts.artifact(), recipe, parent);
    checkSubjects(recorded.stream().map(Example::subject));
  }

  private static void checkSubjects(Stream<String> subjects) throws InputException {
    if (subjects.distinct().count() < 2) {
      throw new InputException(
          "All labels are of one subject. Folds are split by subject, so training needs two subjects or more.");
    }
  }

  /** A correction of the parent's SVM can do with one class, and a recipe's scenes bring both. */
  private static void checkClasses(long clean, long artifact, Recipe recipe, Model parent)
      throws InputException {
    if (recipe.corrects(parent)) {
      if (clean + artifact == 0) {
        throw new InputException(
            "No whole 10-second segment has both a reference and a lead that passes the signal checks, so there is nothing to learn from. 'leadwise analyze' gives each segment's reason.");
      }
      return;
    }
    if (clean + artifact < LEAST_IN_ALL
        || (recipe.scenes() == 0 && Math.min(clean, artifact) < LEAST_IN_A_CLASS)) {
      throw new InputException(
          "%s: %d clean and %d artifact. Training needs %d of each class, and %d in all. A label gives one for each of its channels in each whole 10-second segment within it.",
          recipe.scenes() == 0 && Math.min(clean, artifact) == 0 && clean + artifact > 0
              ? "The labels are all of one class"
              : "There are too few examples",
          clean,
          artifact,
          LEAST_IN_A_CLASS,
          LEAST_IN_ALL);
    }
  }
}

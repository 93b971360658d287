package dev.leadwise.training;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a user should know before trusting a training's held-out figures. */
final class Assumptions {
  private Assumptions() {}

  static List<String> of(Recipe recipe, TrainingData data, ReadOptions reading) throws IOException {
    List<String> notes = new ArrayList<>();
    for (ReferenceSet set : data.sets()) {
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
    int seen = Provenance.seenBy(recipe.parentName(), data.members(), reading).size();
    if (seen > 0) {
      notes.add(
          "The shipped model and its network were trained on %s of these, so figures that use either are overestimated."
              .formatted(Text.count(seen, "recording")));
    }
    if (recipe.network() != null
        && !recipe.adapts()
        && data.members().stream().anyMatch(member -> member.beats() != null)) {
      notes.add(
          "The network is trained once, on every subject that has beats, so the accuracy is overestimated. Evaluate on other people too.");
    }
    return notes;
  }
}

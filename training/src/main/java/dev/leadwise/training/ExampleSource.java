package dev.leadwise.training;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.training.examples.Example;
import dev.leadwise.training.examples.LabelCounts;
import dev.leadwise.training.examples.Labeller;
import dev.leadwise.training.examples.SceneLabeller;
import dev.leadwise.training.grading.TrainingRow;
import dev.leadwise.training.scenes.SceneMaker;
import dev.leadwise.training.scenes.SceneSeries;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Gathers the examples that a recipe asks for, from the sets and from simulated scenes. */
record ExampleSource(
    Recipe recipe,
    FoldExtractors extractors,
    Settings settings,
    Workers workers,
    long seed,
    Progress progress) {
  /**
   * What the SVM and the causes learn from.
   *
   * @param causes the leads that are labelled as artifacts
   */
  record Examples(List<Example> examples, LabelCounts counts, List<TrainingRow> causes) {}

  Examples recorded(List<ReferenceSet> sets) throws IOException {
    Examples all = new Examples(new ArrayList<>(), new LabelCounts(), new ArrayList<>());
    int first = 0;
    for (ReferenceSet set : sets) {
      List<Example> ofSet = label(set, first, all);
      first += set.known().size();
      if (ofSet.size() > recipe.mostPerSet()) {
        Collections.shuffle(ofSet, new Random(seed));
        all.counts.leaveOut(
            "the recipe's most_per_set takes a random sample",
            (long) ofSet.size() - recipe.mostPerSet());
      }
      all.examples.addAll(ofSet.subList(0, Math.min(ofSet.size(), recipe.mostPerSet())));
    }
    return all;
  }

  List<Example> simulated(SceneMaker scenes) {
    SceneLabeller ofScenes = new SceneLabeller(scenes, extractors.whole(), recipe.labels());
    return SceneSeries.SVM
        .map(
            recipe.scenes() + recipe.heartlessScenes(),
            seed,
            (n, random) ->
                n < recipe.scenes()
                    ? ofScenes.examples(random)
                    : List.of(ofScenes.heartless(random)),
            share -> progress.report("Labelling simulated scenes", share))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** Adds to the counts and the causes of {@code all}. The set's members start at {@code first}. */
  private List<Example> label(ReferenceSet set, int first, Examples all) throws IOException {
    List<ReferenceSet.Member> members = set.known();
    List<Example> examples = new ArrayList<>();
    for (int m = 0; m < members.size(); m++) {
      progress.report("Labelling " + set.name(), (double) m / members.size());
      ReferenceSet.Member member = members.get(m);
      int recording = first + m;
      new Labeller(settings, extractors.without(member.subject()), recipe.labels(), workers)
          .read(
              member,
              false,
              row -> {
                all.counts.count(row);
                if (row.cause() != null) {
                  all.causes.add(row.cause());
                }
                if (row.clean() != null && row.features() != null) {
                  examples.add(
                      new Example(
                          row.features(),
                          row.clean(),
                          member.subject(),
                          new Example.Origin(
                              recording,
                              row.segment(),
                              row.channel(),
                              row.accPowerG2(),
                              row.pClean())));
                }
              });
    }
    return examples;
  }
}

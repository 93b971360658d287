package dev.leadwise.training;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.datasets.simulation.Draw;
import dev.leadwise.training.examples.Example;
import dev.leadwise.training.examples.LabelCounts;
import dev.leadwise.training.examples.Labeller;
import dev.leadwise.training.examples.SceneLabeller;
import dev.leadwise.training.grading.TrainingRow;
import dev.leadwise.training.scenes.SceneMaker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Gathers the examples that a recipe asks for, from the sets and from simulated scenes. */
record ExampleSource(Recipe recipe, Labeller labeller, long seed, Progress progress) {
  private static final int SCENES_AT_A_TIME = 200;

  /** {@code causes} takes the leads that are labelled as artifacts. */
  List<Example> recorded(List<ReferenceSet> sets, LabelCounts census, Consumer<TrainingRow> causes)
      throws IOException {
    List<Example> examples = new ArrayList<>();
    for (ReferenceSet set : sets) {
      List<Example> ofSet = label(set, census, causes);
      if (ofSet.size() > recipe.mostPerSet()) {
        Collections.shuffle(ofSet, new Random(seed));
        census.leaveOut(
            "the recipe's most_per_set takes a random sample",
            (long) ofSet.size() - recipe.mostPerSet());
      }
      examples.addAll(ofSet.subList(0, Math.min(ofSet.size(), recipe.mostPerSet())));
    }
    return examples;
  }

  List<Example> simulated(SceneMaker scenes) {
    List<Example> examples = new ArrayList<>();
    SceneLabeller ofScenes = new SceneLabeller(scenes, labeller.measurement(), recipe.labels());
    int count = recipe.scenes() + recipe.heartlessScenes();
    for (int first = 0; first < count; first += SCENES_AT_A_TIME) {
      progress.report("Labelling simulated scenes", (double) first / count);
      // The network learnt from the positive numbers, so these scenes are new to it.
      IntStream.range(first, Math.min(count, first + SCENES_AT_A_TIME))
          .parallel()
          .mapToObj(
              n ->
                  n < recipe.scenes()
                      ? ofScenes.examples(Draw.numbered(seed, -1L - n))
                      : List.of(ofScenes.heartless(Draw.numbered(seed, -1L - n))))
          .forEachOrdered(examples::addAll);
    }
    return examples;
  }

  private List<Example> label(ReferenceSet set, LabelCounts census, Consumer<TrainingRow> causes)
      throws IOException {
    List<ReferenceSet.Member> members = set.known();
    List<Example> examples = new ArrayList<>();
    for (int m = 0; m < members.size(); m++) {
      progress.report("Labelling " + set.name(), (double) m / members.size());
      ReferenceSet.Member member = members.get(m);
      labeller.read(
          member,
          false,
          row -> {
            census.count(row);
            if (row.cause() != null) {
              causes.accept(row.cause());
            }
            if (row.clean() != null && row.features() != null) {
              examples.add(
                  new Example(
                      row.features(),
                      row.clean(),
                      member.subject(),
                      new Example.Origin(
                          member.path(),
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

package dev.leadwise.training.beats;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.fusion.BeatList;
import dev.leadwise.features.fusion.BeatProposals;
import dev.leadwise.models.BeatFusion;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.grading.Perceptron;
import dev.leadwise.training.grading.PerceptronFitter;
import dev.leadwise.training.grading.TrainingRow;
import dev.leadwise.training.scenes.Scene;
import dev.leadwise.training.scenes.SceneMaker;
import dev.leadwise.training.scenes.SceneSeries;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Fits a model's {@link BeatFusion}, once its network is there. */
public record FusionFitter(BeatsPlan plan, long seed) {
  private static final int BEAT_WIDTH = 32;
  private static final int GAP_WIDTH = 16;
  private static final double LEARNING_RATE = 0.003;
  private static final double LOSSY_SHARE = 0.12;
  private static final double STRIP_SHARE = 0.2;

  private static final double HEAVY_NOISE_SHARE = 0.2;
  private static final List<Integer> LEADS =
      List.of(1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 3, 4, 6, 12);

  /**
   * The share of the easy examples that is kept. Easy is decided from the features alone, so the
   * probabilities stay calibrated.
   */
  private static final double PLAIN_SHARE = 0.15;

  private static final int VOTE = BeatProposals.FEATURES.indexOf("vote");

  private static final int DOUBTS = BeatList.GAP_FEATURES.indexOf("doubts");

  public List<KnownProposals> examples(
      SceneMaker scenes, FeatureExtractor extractor, DoubleConsumer progress) {
    return SceneSeries.BEATS
        .map(
            plan.scenes(),
            seed,
            (n, random) -> KnownProposals.of(scene(scenes, random), extractor),
            progress)
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private static Scene scene(SceneMaker all, SeededRandom random) {
    int leads = random.oneOf(LEADS);
    // Recordings with many leads are mostly strips of ten seconds.
    SceneMaker scenes =
        random.chance(leads > 4 ? 0.5 : STRIP_SHARE)
            ? all.strips()
            : random.chance(LOSSY_SHARE) ? all.lossy() : all;
    return random.chance(HEAVY_NOISE_SHARE)
        ? scenes.beating(random, leads, random.uniform(-3, 12))
        : scenes.draw(random, leads);
  }

  public BeatFusion fit(List<KnownProposals> examples) {
    Perceptron beat =
        new PerceptronFitter(true, plan.scenes(), LEARNING_RATE, seed)
            .fit(
                BeatProposals.FEATURES,
                BEAT_WIDTH,
                thinned(examples, KnownProposals::beatRows, features -> features[VOTE] > 3));
    Perceptron gap =
        new PerceptronFitter(true, plan.scenes(), LEARNING_RATE, seed)
            .fit(
                BeatList.GAP_FEATURES,
                GAP_WIDTH,
                thinned(examples, known -> known.gapRows(beat), features -> features[DOUBTS] < -6));
    Perceptron list =
        new PerceptronFitter(true, plan.scenes() / 4, LEARNING_RATE, seed)
            .fit(
                BeatList.FEATURES,
                GAP_WIDTH,
                examples.stream().flatMap(known -> known.listRows(beat, gap).stream()).toList());
    return new BeatFusion(plan.trusted(), beat, gap, list);
  }

  private List<TrainingRow> thinned(
      List<KnownProposals> examples,
      Function<KnownProposals, List<TrainingRow>> rows,
      Predicate<double[]> isPlain) {
    SeededRandom random = new SeededRandom(seed);
    return examples.stream()
        .flatMap(known -> rows.apply(known).stream())
        .filter(row -> !isPlain.test(row.features()) || random.chance(PLAIN_SHARE))
        .toList();
  }
}

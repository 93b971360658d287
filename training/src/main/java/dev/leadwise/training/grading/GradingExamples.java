package dev.leadwise.training.grading;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.beats.BeatPairs;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.fusion.HeartBeats;
import dev.leadwise.features.quality.Feature;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.rate.BeatSeries;
import dev.leadwise.features.rate.TrustedIntervals;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.Classifier;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.grading.Grading;
import dev.leadwise.training.examples.LabelRule;
import dev.leadwise.training.examples.SceneLabeller;
import dev.leadwise.training.scenes.Scene;
import dev.leadwise.training.scenes.SceneMaker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one simulated scene teaches the perceptrons.
 *
 * @param series the beats of candidates that the SVM is not sure of, alone and together
 */
public record GradingExamples(
    List<TrainingRow> snr, List<KnownSeries> series, List<TrainingRow> causes) {
  /** Under this p_clean, the motion gate may reject a candidate. */
  private static final double SURE = 0.9;

  /** The perceptrons of rate and cause seldom meet a sure candidate, and learn from this share. */
  private static final double SURE_SHARE = 0.2;

  /** The rate of a segment that lacks some samples is learnt from this share of the scenes. */
  private static final double LOSSY_SHARE = 0.12;

  /**
   * A series of beats with the true ones.
   *
   * @param fused its intervals, where the model's fusion of beats has judged them
   * @param truth empty where no beat that is found can be right
   */
  public record KnownSeries(BeatSeries series, @Nullable TrustedIntervals fused, double[] truth) {
    /** Each is true if it joins two true beats that are neighbours. */
    List<TrainingRow> intervals() {
      double[] found = series.seconds();
      int[] matches =
          Arrays.stream(found)
              .mapToInt(t -> Arrays.binarySearch(truth, BeatPairs.partner(t, found, truth)))
              .toArray();
      double[][] features = series.intervalFeatures();
      return IntStream.range(0, features.length)
          .mapToObj(
              i ->
                  new TrainingRow(
                      features[i], matches[i] >= 0 && matches[i + 1] == matches[i] + 1 ? 1 : 0))
          .toList();
    }

    public boolean isRight(TrustedIntervals intervals) {
      return HeartRate.isAccurate(
          intervals.bpm(), HeartRate.of(Arrays.stream(truth).filter(Window::inSegment).toArray()));
    }
  }

  public static GradingExamples draw(
      SceneMaker all,
      FeatureExtractor extractor,
      Classifier classifier,
      List<Feature> snrFeatures,
      SeededRandom random) {
    SceneMaker scenes =
        extractor.fusion() != null && random.chance(LOSSY_SHARE) ? all.lossy() : all;
    int leads = random.chance(0.35) ? 2 + random.below(3) : 1;
    // Heavy noise and ventricular rhythms are oversampled: rates fail in the first, and the second
    // are rare.
    double kind = random.uniform(0, 1);
    Scene scene =
        kind < 0.2
            ? scenes.beating(random, leads, random.uniform(-4, 10))
            : kind < 0.26 && scenes.hasVentricular()
                ? scenes.ventricular(random, leads)
                : kind < 0.36
                    ? scenes.heartless(random, leads)
                    : kind < 0.375 && scenes.hasVentricular()
                        ? scenes.fibrillating(random, leads)
                        : scenes.draw(random, leads);
    List<Observation> candidates = SceneLabeller.candidates(scene, extractor);
    if (!scene.isWhole()) {
      return new GradingExamples(List.of(), known(scene, candidates).stream().toList(), List.of());
    }
    double[] pClean =
        candidates.stream().mapToDouble(c -> classifier.probability(extractor.of(c))).toArray();
    boolean anyway = random.chance(SURE_SHARE);
    List<List<Observation>> groups = new ArrayList<>();
    boolean eachAlone = extractor.fusion() == null;
    for (int c = 0; eachAlone && c < pClean.length; c++) {
      if ((anyway || pClean[c] < SURE) && random.chance(2.0 / pClean.length)) {
        groups.add(List.of(candidates.get(c)));
      }
    }
    if ((leads > 1 || !eachAlone) && (anyway || Samples.max(pClean, 0, pClean.length) < SURE)) {
      groups.add(candidates);
    }
    return new GradingExamples(
        snr(scene, candidates, snrFeatures),
        groups.stream().flatMap(group -> known(scene, group).stream()).toList(),
        anyway || pClean[0] < SURE
            ? List.of(CauseExamples.simulated(scene, candidates.get(0), random))
            : List.of());
  }

  private static List<TrainingRow> snr(
      Scene scene, List<Observation> candidates, List<Feature> features) {
    if (!scene.beats().covers(0, Window.SEGMENT_SECONDS) && scene.shareThatIs(1) < 1) {
      return List.of();
    }
    List<Function<Bands, double[]>> bands = List.of(Bands::analysis, Bands::wide);
    return IntStream.range(0, candidates.size())
        .mapToObj(
            c ->
                new TrainingRow(
                    features.stream().mapToDouble(candidates.get(c)::value).toArray(),
                    bands.stream()
                        .mapToDouble(
                            band ->
                                c < scene.hearts().size()
                                    ? TrueSnr.ofLead(scene, c, band)
                                    : TrueSnr.ofSynthesized(scene, candidates.get(c).bands(), band))
                        .map(db -> db / Grading.SNR_UNIT_DB)
                        .toArray()))
        .toList();
  }

  private static Optional<KnownSeries> known(Scene scene, List<Observation> group) {
    HeartBeats heart = group.get(0).heart();
    TrustedIntervals fused = heart == null ? null : heart.intervals().orElse(null);
    BeatSeries series =
        heart == null
            ? BeatSeries.of(group.stream().map(Observation::detection).toList())
            : heart.list().series();
    boolean fibrillates =
        scene.shareThatIs(1) > 0.5
            && group.stream().noneMatch(c -> LabelRule.isCountable(c.detection()));
    return series.intervals() > 0
            && (fibrillates || scene.beats().covers(0, Window.SEGMENT_SECONDS))
        ? Optional.of(new KnownSeries(series, fused, scene.beats().seconds()))
        : Optional.empty();
  }
}

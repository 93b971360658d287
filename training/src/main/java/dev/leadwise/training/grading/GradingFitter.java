package dev.leadwise.training.grading;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.causes.CauseFeatures;
import dev.leadwise.features.quality.Feature;
import dev.leadwise.features.quality.Features;
import dev.leadwise.features.rate.BeatSeries;
import dev.leadwise.features.rate.TrustedIntervals;
import dev.leadwise.models.Classifier;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.grading.Grading;
import dev.leadwise.models.grading.Perceptron;
import dev.leadwise.training.scenes.SceneMaker;
import dev.leadwise.training.scenes.SceneSeries;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Fits a model's {@link Grading}, once its network and its SVM are there. */
public record GradingFitter(
    SceneMaker scenes, FeatureExtractor extractor, Classifier classifier, long seed) {
  private static final int WIDTH = 24;
  private static final double LEARNING_RATE = 0.004;

  /** Scenes that keep a tuned perceptron from forgetting. */
  private static final int REHEARSED_SCENES = 1500;

  /** {@code labelled} are the causes of the recorded artifacts. */
  public Grading fit(GradingPlan plan, List<TrainingRow> labelled, DoubleConsumer progress) {
    return fit(plan, examples(plan.scenes(), plan.snrFeatures(), progress), labelled);
  }

  public Grading fit(GradingPlan plan, List<GradingExamples> examples, List<TrainingRow> labelled) {
    PerceptronFitter regression = new PerceptronFitter(false, plan.scenes(), LEARNING_RATE, seed);
    PerceptronFitter logistic = new PerceptronFitter(true, plan.scenes() / 2, LEARNING_RATE, seed);
    List<GradingExamples.KnownSeries> series = all(examples, GradingExamples::series);
    Perceptron interval =
        extractor.fusion() != null
            ? null
            : logistic.fit(
                BeatSeries.INTERVAL_FEATURES,
                WIDTH / 2,
                all(series, GradingExamples.KnownSeries::intervals));
    List<TrainingRow> rates = new ArrayList<>();
    for (GradingExamples.KnownSeries known : series) {
      TrustedIntervals trusted =
          interval == null
              ? requireNonNull(known.fused())
              : Grading.trusted(interval, known.series()).orElseThrow();
      rates.add(new TrainingRow(trusted.rateFeatures(), known.isRight(trusted) ? 1 : 0));
    }
    return new Grading(
        plan.thresholds(),
        regression.fit(plan.snrFeatures(), WIDTH, all(examples, GradingExamples::snr)),
        interval,
        logistic.fit(TrustedIntervals.RATE_FEATURES, WIDTH, rates),
        logistic.fit(
            CauseFeatures.NAMES,
            WIDTH,
            Stream.concat(all(examples, GradingExamples::causes).stream(), labelled.stream())
                .toList()));
  }

  /**
   * Teaches the causes of a user's labels. Half of each batch, or more, repeats the perceptron's
   * own earlier answers, on simulated scenes and on leads like those that it first called rhythm.
   */
  public Grading withCauses(Grading start, List<TrainingRow> labelled, DoubleConsumer progress) {
    List<TrainingRow> rows = new ArrayList<>();
    for (TrainingRow row :
        all(examples(REHEARSED_SCENES, List.of(), progress), GradingExamples::causes)) {
      rows.add(new TrainingRow(row.features(), start.cause().probabilities(row.features())));
    }
    rows.addAll(Rehearsal.ofRhythm(start.cause(), rows, seed));
    SeededRandom random = new SeededRandom(seed);
    Stream.generate(() -> random.oneOf(labelled))
        .limit(Math.min(rows.size(), 20L * labelled.size()))
        .toList()
        .forEach(rows::add);
    return start.with(
        start.thresholds(),
        new PerceptronFitter(true, 600, LEARNING_RATE / 4, seed).tune(start.cause(), rows));
  }

  public List<GradingExamples> examples(
      int count, List<String> snrFeatures, DoubleConsumer progress) {
    List<Feature> features = snrFeatures.stream().map(Features::named).toList();
    return SceneSeries.GRADING.map(
        count,
        seed,
        (n, random) -> GradingExamples.draw(scenes, extractor, classifier, features, random),
        progress);
  }

  private static <T, R> List<R> all(List<T> sources, Function<T, List<R>> part) {
    return sources.stream().flatMap(source -> part.apply(source).stream()).toList();
  }
}

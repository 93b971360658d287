package dev.leadwise.training.grading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.WideBand;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Analyzer;
import dev.leadwise.inference.Segment;
import dev.leadwise.inference.Signal;
import dev.leadwise.training.scenes.HeartPool;
import dev.leadwise.training.scenes.LabelledStretches;
import dev.leadwise.training.scenes.Scene;
import dev.leadwise.training.scenes.SceneMaker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/**
 * Measures the default model, through the whole pipeline, on simulated scenes that it has not seen,
 * whose heart and noise are known apart.
 */
class ShippedGradingTest {
  private static final int SCENES = 1500;
  private static final long SEED = 99;

  private final Analyzer analyzer = Analyzer.standard();
  private final SceneMaker scenes =
      new SceneMaker(new HeartPool(List.of()), LabelledStretches.NONE, List.of());

  private record Graded(double trueDb, boolean waveform) {}

  /** The verdict on a window's segment, from a recording that holds it and 2 s on either side. */
  private Segment analyzed(double[] window) {
    int margin = 2 * Window.RATE_HZ;
    double[] lead = new double[2 * Window.SEGMENT_SAMPLES + margin];
    Arrays.fill(lead, Double.NaN);
    System.arraycopy(
        window,
        Window.START - margin,
        lead,
        Window.SEGMENT_SAMPLES - margin,
        Window.SEGMENT_SAMPLES + 2 * margin);
    return analyzer.analyze(List.of(new Signal("ECG", Window.RATE_HZ, "")), lead).segments().get(1);
  }

  private static <T> double percent(List<T> all, Predicate<T> among, Predicate<T> counted) {
    return 100.0
        * all.stream().filter(among.and(counted)).count()
        / all.stream().filter(among).count();
  }

  private Graded graded(double[] lead, Bands heart, Bands noise) {
    return new Graded(
        10 * Math.log10(power(heart.wide()) / power(noise.wide())),
        analyzed(lead).grade().equals("waveform"));
  }

  private static double power(double[] window) {
    return Samples.variance(window, Window.START, Window.END);
  }

  private static void assertWaveforms(
      String title, List<Graded> all, double leastOver15, double leastFound) {
    double over15 = percent(all, Graded::waveform, g -> g.trueDb > 15);
    double found = percent(all, g -> g.trueDb > 21, Graded::waveform);
    System.out.printf(
        "%s: %.1f%% of waveform are over 15 dB, and %.1f%% of those over 21 dB get it%n",
        title, over15, found);
    assertThat(over15).isGreaterThan(leastOver15);
    assertThat(found).isGreaterThan(leastFound);
  }

  /**
   * Sinus rhythm, AF or ectopic beats in lead II, under muscle noise, electrode noise and wander.
   */
  @Test
  void theGradeWaveformFollowsTheTrueSnrOfTheWideBand() {
    List<Graded> all = new ArrayList<>();
    for (int n = 0; n < SCENES; n++) {
      SeededRandom random = SeededRandom.numbered(SEED + 2, n);
      Rhythm rhythm = random.oneOf(List.of(Rhythm.SINUS, Rhythm.SINUS, Rhythm.AF, Rhythm.ECTOPIC));
      double[] heart =
          SyntheticHeart.create(
                  random,
                  rhythm,
                  random.uniform(50, 120),
                  (double) Window.SAMPLES / Window.RATE_HZ,
                  Window.RATE_HZ)
              .axes()
              .get(0);
      List<double[]> sources =
          List.of(
              BodyNoise.MUSCLE.draw(random, Window.SAMPLES, Window.RATE_HZ),
              BodyNoise.ELECTRODE_MOTION.draw(random, Window.SAMPLES, Window.RATE_HZ),
              Waves.wander(random, Window.SAMPLES, Window.RATE_HZ));
      double[] mix =
          Samples.weightedSum(
              sources,
              sources.stream()
                  .mapToDouble(s -> random.logUniform(0.1, 1) / Math.sqrt(power(WideBand.apply(s))))
                  .toArray());
      double gain =
          Math.sqrt(power(WideBand.apply(heart)) / power(WideBand.apply(mix)))
              * Math.pow(10, -random.uniform(5, 35) / 20);
      double[] lead = Samples.weightedSum(List.of(heart, mix), new double[] {1, gain});
      all.add(graded(lead, Bands.of(heart), Bands.of(Samples.scaled(mix, gain))));
    }
    assertWaveforms("Ordinary hearts", all, 90, 90);
  }

  /**
   * These have towering T waves, wide tachycardias and pulses, which often cost the grade beats.
   */
  @Test
  void itDoesSoLessCloselyOnTheHardScenesOfTraining() {
    List<Graded> all = new ArrayList<>();
    for (int n = 0; n < SCENES; n++) {
      SeededRandom random = SeededRandom.numbered(SEED, n);
      Scene scene = scenes.beating(random, 1, random.uniform(10, 46));
      all.add(graded(scene.unfiltered().get(0), scene.hearts().get(0), scene.noises().get(0)));
    }
    assertWaveforms("Hard scenes", all, 85, 62);
  }

  @Test
  void aRejectedLeadGetsTheCauseThatMadeMostOfItsNoise() throws IOException {
    Map<Cause, List<String>> called = new EnumMap<>(Cause.class);
    for (int n = 0; n < SCENES; n++) {
      SeededRandom random = SeededRandom.numbered(SEED + 1, n);
      Scene scene =
          n % 2 == 0
              ? scenes.beating(random, 1, random.uniform(-4, 10))
              : scenes.heartless(random, 1);
      double[] lead = scene.unfiltered().get(0);
      Map<Cause, Double> shares = scene.noiseShares();
      if (!scene.hasHeart() && random.chance(0.2)) {
        // An electrode off the skin.
        double size = Math.sqrt(2 * power(WideBand.apply(lead))) * random.logUniform(10, 1000);
        double step = 2 * Math.PI * (50 + 0.05 * random.gaussian()) / Window.RATE_HZ;
        Arrays.setAll(lead, i -> lead[i] + size * Math.sin(step * i));
        shares = Map.of(Cause.MAINS, 1.0);
      }
      Segment segment = analyzed(lead);
      shares.forEach(
          (cause, share) -> {
            if (share >= 0.6 && segment.reason().equals("artifact")) {
              called.computeIfAbsent(cause, c -> new ArrayList<>()).add(segment.cause());
            }
          });
    }
    assertThat(called).containsOnlyKeys(Cause.MUSCLE, Cause.ELECTRODE, Cause.MAINS);
    String card = Files.readString(Path.of("docs/models.md"));
    called.forEach(
        (cause, answers) -> {
          double right = percent(answers, a -> true, Cause.text(cause)::equals);
          double unsure = percent(answers, a -> true, String::isEmpty);
          System.out.printf(
              "%s: of %d, %.1f%% right and %.1f%% unsure%n", cause, answers.size(), right, unsure);
          assertThat(right).as("%s", cause).isGreaterThan(80);
          assertThat(right + unsure).as("%s", cause).isGreaterThan(92);
          // The bound is 93. A cause that misses it must be a known failure, and no other.
          assertThat(card.contains("`%s is seldom misnamed`".formatted(Cause.text(cause))))
              .as("%s on the model card", cause)
              .isEqualTo(right + unsure <= 93);
        });
  }
}

package dev.leadwise.training.grading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.simulation.Draw;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.models.Model;
import dev.leadwise.training.scenes.HeartPool;
import dev.leadwise.training.scenes.LabelledStretches;
import dev.leadwise.training.scenes.Scene;
import dev.leadwise.training.scenes.SceneMaker;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/**
 * Measures the default model on simulated scenes that it has not seen, whose heart and noise are
 * known apart.
 */
class ShippedGradingTest {
  private static final int SCENES = 1500;
  private static final long SEED = 99;

  private final Model model = Model.shipped("default");
  private final SceneMaker scenes =
      new SceneMaker(new HeartPool(List.of()), LabelledStretches.NONE, List.of());

  private record Graded(double trueDb, boolean waveform) {}

  private boolean isClean(Observation lead) {
    return model.classifier().probability(model.measurement().of(lead))
        >= model.thresholds().clean();
  }

  private static <T> double percent(List<T> all, Predicate<T> among, Predicate<T> counted) {
    return 100.0
        * all.stream().filter(among.and(counted)).count()
        / all.stream().filter(among).count();
  }

  @Test
  void theGradeWaveformFollowsTheTrueSnrOfTheWideBand() {
    List<Graded> all = new ArrayList<>();
    for (int n = 0; n < SCENES; n++) {
      Draw draw = Draw.numbered(SEED, n);
      Scene scene = scenes.beating(draw, 1, draw.uniform(10, 46));
      Observation lead = new Observation(scene.window(0), model.measurement().detector());
      boolean quiet =
          model.grading().snrOf(lead).wideDb() >= model.grading().thresholds().waveformDb();
      all.add(new Graded(TrueSnr.ofLead(scene, 0, Bands::wide), quiet && isClean(lead)));
    }
    double over15 = percent(all, Graded::waveform, g -> g.trueDb > 15);
    double found = percent(all, g -> g.trueDb > 21, Graded::waveform);
    System.out.printf(
        "waveform: %.1f%% are over 15 dB, and %.1f%% of those over 21 dB get it%n", over15, found);
    assertThat(over15).isGreaterThan(90);
    assertThat(found).isGreaterThan(90);
  }

  @Test
  void aRejectedLeadGetsTheCauseThatMadeMostOfItsNoise() {
    Map<Cause, List<String>> called = new EnumMap<>(Cause.class);
    for (int n = 0; n < SCENES; n++) {
      Draw draw = Draw.numbered(SEED + 1, n);
      Scene scene =
          n % 2 == 0 ? scenes.beating(draw, 1, draw.uniform(-4, 10)) : scenes.heartless(draw, 1);
      Observation lead = new Observation(scene.window(0), model.measurement().detector());
      TrainingRow row = CauseExamples.simulated(scene, lead, draw);
      Cause answer =
          model
              .grading()
              .thresholds()
              .causeOf(List.of(model.grading().cause().probabilities(row.features())), true);
      for (Cause cause : Cause.values()) {
        if (row.targets()[cause.ordinal()] == 1 && !isClean(lead)) {
          called.computeIfAbsent(cause, c -> new ArrayList<>()).add(Cause.text(answer));
        }
      }
    }
    assertThat(called).containsOnlyKeys(Cause.MUSCLE, Cause.ELECTRODE, Cause.MAINS);
    called.forEach(
        (cause, answers) -> {
          double right = percent(answers, a -> true, Cause.text(cause)::equals);
          double unsure = percent(answers, a -> true, String::isEmpty);
          System.out.printf(
              "%s: of %d, %.1f%% right and %.1f%% unsure%n", cause, answers.size(), right, unsure);
          assertThat(right).as("%s", cause).isGreaterThan(80);
          assertThat(right + unsure).as("%s", cause).isGreaterThan(93);
        });
  }
}

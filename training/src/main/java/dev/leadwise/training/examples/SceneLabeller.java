package dev.leadwise.training.examples;

import dev.leadwise.datasets.simulation.Draw;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.pipeline.Synthesis;
import dev.leadwise.models.Measurement;
import dev.leadwise.training.scenes.Scene;
import dev.leadwise.training.scenes.SceneMaker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Labels the candidates of simulated scenes, whose truth is known. */
public record SceneLabeller(SceneMaker scenes, Measurement measurement, LabelRule rule) {
  private static final double SEVERAL_LEADS_SHARE = 0.45;

  // Shares of the QRS complexes' size.
  private static final double NOISY = 0.06;
  private static final double SWAMPING_DEVIATION = 0.22;
  private static final double SWAMPING_PEAK = 1.8;

  public List<Example> examples(Draw draw) {
    Scene scene = scenes.draw(draw, draw.chance(SEVERAL_LEADS_SHARE) ? 2 + draw.below(3) : 1);
    List<Observation> candidates = candidates(scene, measurement);
    if (candidates.size() > 1) {
      // The candidates of one scene are much alike, so two stand for all.
      Collections.swap(candidates, 0, draw.below(candidates.size() - 1));
      candidates = List.of(candidates.get(0), candidates.get(candidates.size() - 1));
    }
    List<Example> examples = new ArrayList<>();
    for (Observation candidate : candidates) {
      label(scene, candidate)
          .ifPresent(
              clean ->
                  examples.add(new Example(measurement.of(candidate), clean, scene.subject())));
    }
    return examples;
  }

  /** The scene's leads, and then the channels that are synthesized from them. */
  public static List<Observation> candidates(Scene scene, Measurement measurement) {
    List<Observation> candidates = new ArrayList<>();
    for (int lead = 0; lead < scene.hearts().size(); lead++) {
      candidates.add(new Observation(scene.window(lead), measurement.detector()));
    }
    if (candidates.size() > 1) {
      candidates.addAll(Synthesis.of(candidates, List.of(), measurement));
    }
    return candidates;
  }

  private Optional<Boolean> label(Scene scene, Observation candidate) {
    if (scene.shareThatIs(1) > 0.5) {
      return LabelRule.isCountable(candidate.detection()) ? Optional.empty() : Optional.of(false);
    }
    return scene.hasHeart() && !isSwamped(scene, candidate)
        ? rule.label(candidate.detection(), scene.beats(), 0)
        : Optional.of(false);
  }

  public Example heartless(Draw draw) {
    Scene scene = scenes.heartless(draw, 1);
    return new Example(
        measurement.of(new Observation(scene.window(0), measurement.detector())),
        false,
        scene.subject());
  }

  /**
   * The network often finds every beat in noise that a person would reject, and we side with the
   * person. The scene must really be noisy, since tall T waves or a fast heart also fill a
   * background.
   */
  private static boolean isSwamped(Scene scene, Observation candidate) {
    boolean noisy =
        scene.noises().stream()
            .anyMatch(
                noise ->
                    Samples.variance(noise.analysis(), Window.START, Window.END) > NOISY * NOISY);
    return noisy
        && (candidate.background().deviation() > SWAMPING_DEVIATION
            || candidate.background().peak() > SWAMPING_PEAK);
  }
}

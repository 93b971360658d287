package dev.leadwise.training.examples;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.beats.BeatMethod;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.training.scenes.Scene;
import dev.leadwise.training.scenes.SceneMaker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Labels the candidates of simulated scenes, whose truth is known. */
public record SceneLabeller(SceneMaker scenes, FeatureExtractor extractor, LabelRule rule) {
  private static final double SEVERAL_LEADS_SHARE = 0.45;

  /** Of the QRS complexes' size. */
  private static final double NOISY = 0.06;

  public List<Example> examples(SeededRandom random) {
    Scene scene = scenes.draw(random, random.chance(SEVERAL_LEADS_SHARE) ? 2 + random.below(3) : 1);
    List<Observation> candidates = candidates(scene, extractor);
    int last = candidates.size() - 1;
    List<Example> examples = new ArrayList<>();
    // The candidates of one scene are much alike, so only two are used.
    for (int c : last == 0 ? List.of(0) : List.of(random.below(last), last)) {
      Observation candidate = candidates.get(c);
      label(scene, candidate, c)
          .ifPresent(
              clean -> examples.add(new Example(extractor.of(candidate), clean, scene.subject())));
    }
    return examples;
  }

  /** The scene's leads, and then the channels that are synthesized from them. */
  public static List<Observation> candidates(Scene scene, FeatureExtractor extractor) {
    List<BeatMethod.RecordedLead> leads = scene.leads(extractor.detector());
    return Stream.concat(
            leads.stream().map(BeatMethod.RecordedLead::observation),
            BeatMethod.of(extractor).observe(leads, List.of()).stream())
        .toList();
  }

  private Optional<Boolean> label(Scene scene, Observation candidate, int index) {
    if (scene.shareThatIs(1) > 0.5) {
      return LabelRule.isCountable(candidate.detection()) ? Optional.empty() : Optional.of(false);
    }
    return scene.hasHeart() && !isSwamped(scene, candidate, index)
        ? rule.label(candidate, scene.beats(), 0)
        : Optional.of(false);
  }

  public Example heartless(SeededRandom random) {
    Scene scene = scenes.heartless(random, 1);
    return new Example(extractor.of(candidates(scene, extractor).get(0)), false, scene.subject());
  }

  /**
   * The network often finds every beat in noise that a person would reject, and we side with the
   * person. The scene must really be noisy, since tall T waves or a fast heart also fill a
   * background.
   */
  private static boolean isSwamped(Scene scene, Observation candidate, int index) {
    List<Bands> noises =
        index < scene.noises().size() ? List.of(scene.noises().get(index)) : scene.noises();
    return LabelRule.hasBusyBackground(candidate)
        && noises.stream()
            .anyMatch(
                noise ->
                    Samples.variance(noise.analysis(), Window.START, Window.END) > NOISY * NOISY);
  }
}

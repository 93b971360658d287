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

  /** Of the scenes with several leads: strips of ten seconds, with as many as a resting ECG. */
  private static final double STRIP_SHARE = 0.12;

  private static final int STRIP_LEADS = 8;
  private static final double FURTHER_LEAD_SHARE = 0.4;

  /** Of the QRS complexes' size. */
  private static final double NOISY = 0.06;

  /**
   * A scene's synthesized channels are much alike, so only the last candidate and one other are
   * always used. Its leads differ in their noise, so some more of those are.
   */
  public List<Example> examples(SeededRandom random) {
    Scene scene = scene(random);
    List<Observation> candidates = candidates(scene, extractor);
    int last = candidates.size() - 1;
    int other = last == 0 ? 0 : random.below(last);
    List<Example> examples = new ArrayList<>();
    for (int c = 0; c <= last; c++) {
      Observation candidate = candidates.get(c);
      if (c == last
          || c == other
          || (c < scene.noises().size() && random.chance(FURTHER_LEAD_SHARE))) {
        label(scene, candidate, c)
            .ifPresent(
                clean ->
                    examples.add(new Example(extractor.of(candidate), clean, scene.subject())));
      }
    }
    return examples;
  }

  private Scene scene(SeededRandom random) {
    if (!random.chance(SEVERAL_LEADS_SHARE)) {
      return scenes.draw(random, 1);
    }
    return random.chance(STRIP_SHARE)
        ? scenes.strips().draw(random, STRIP_LEADS)
        : scenes.draw(random, 2 + random.below(3));
  }

  /** The scene's leads, and then the channels that are synthesized from them. */
  public static List<Observation> candidates(Scene scene, FeatureExtractor extractor) {
    List<BeatMethod.RecordedLead> leads = scene.leads(extractor.detector());
    return Stream.concat(
            leads.stream().map(BeatMethod.RecordedLead::observation),
            BeatMethod.of(extractor).observe(leads, List.of()).stream())
        .toList();
  }

  /** {@code index} is its place among the scene's {@link #candidates}. */
  Optional<Boolean> label(Scene scene, Observation candidate, int index) {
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
   * The list often has every beat where a person would reject the candidate, and we side with the
   * person. That is so if its background is busy, or if it is a lead that needs the others to find
   * the beats. It must really be noisy, since tall T waves or a fast heart also fill a background,
   * and a clean lead may lie across a beat's axis.
   */
  private boolean isSwamped(Scene scene, Observation candidate, int index) {
    int leads = scene.noises().size();
    List<Bands> noises = index < leads ? List.of(scene.noises().get(index)) : scene.noises();
    boolean needsOthers =
        index < leads && leads > 1 && !rule.findsBeatsAlone(candidate, scene.beats(), 0);
    return (needsOthers || LabelRule.hasBusyBackground(candidate))
        && noises.stream()
            .anyMatch(
                noise ->
                    Samples.variance(noise.analysis(), Window.START, Window.END) > NOISY * NOISY);
  }
}

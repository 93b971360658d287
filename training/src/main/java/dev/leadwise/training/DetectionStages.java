package dev.leadwise.training;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.VfcdmDetector;
import dev.leadwise.features.quality.Features;
import dev.leadwise.models.BeatFusion;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.Model;
import dev.leadwise.models.network.Network;
import dev.leadwise.models.network.NetworkDetector;
import dev.leadwise.training.beats.BeatsPlan;
import dev.leadwise.training.beats.FusionFitter;
import dev.leadwise.training.network.NetworkPlan;
import dev.leadwise.training.network.NetworkTrainer;
import dev.leadwise.training.scenes.SceneMaker;
import dev.leadwise.training.stages.StageStore;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stages that make what a model measures: its network, and its fusion of beats.
 *
 * @param parent the model that the recipe starts from
 */
record DetectionStages(
    Recipe recipe,
    Model parent,
    TrainingData data,
    SceneMaker scenes,
    StageStore store,
    Progress progress) {

  FoldExtractors run() throws IOException {
    StageStore.Output<FeatureExtractor> beats = beats(network());
    BeatDetector ofRhythms =
        recipe.keepsNetwork() && recipe.grading() == null
            ? parent.extractor().rhythmDetector()
            : beats.value().detector();
    return new FoldExtractors(beats.key(), beats.value().withRhythmsBy(ofRhythms), List.of());
  }

  /** Trains a network, unless the recipe keeps the parent's or has none. */
  private StageStore.Output<BeatDetector> network() throws IOException {
    NetworkPlan plan = recipe.network();
    if (plan == null) {
      return recipe.keepsNetwork()
          ? new StageStore.Output<>(parent.sha256(), parent.extractor().detector())
          : new StageStore.Output<>("vfcdm", new VfcdmDetector());
    }
    NetworkTrainer trainer = new NetworkTrainer(plan, scenes, store.seed());
    boolean tuned = recipe.keepsNetwork();
    StageStore.Output<Network> network =
        store.run(
            "network",
            Map.of("sets", data.key(), "plan", plan, "parent", tuned ? parent.sha256() : ""),
            Network.class,
            () ->
                trainer.train(
                    tuned
                        ? ((NetworkDetector) parent.extractor().detector()).network()
                        : trainer.untrained(),
                    share -> progress.report("Training the network", share)));
    return new StageStore.Output<>(network.key(), new NetworkDetector(network.value()));
  }

  /** Fits a fusion for that detector, unless the recipe keeps the parent's or goes without. */
  private StageStore.Output<FeatureExtractor> beats(StageStore.Output<BeatDetector> detector)
      throws IOException {
    BeatsPlan plan = recipe.beats();
    if (plan == null) {
      BeatFusion kept = recipe.keepsNetwork() ? parent.extractor().fusion() : null;
      return new StageStore.Output<>(detector.key(), extractor(detector.value(), kept));
    }
    FusionFitter fitter = new FusionFitter(plan, store.seed());
    StageStore.Output<BeatFusion> fusion =
        store.run(
            "beats",
            Map.of(
                "network", detector.key(),
                "sets", data.key(),
                "candidates", recipe.candidates(),
                "plan", plan),
            BeatFusion.class,
            () ->
                fitter.fit(
                    fitter.examples(
                        scenes,
                        new FeatureExtractor(recipe.candidates(), detector.value(), List.of()),
                        share -> progress.report("Learning the beats of all leads", share))));
    return new StageStore.Output<>(fusion.key(), extractor(detector.value(), fusion.value()));
  }

  private FeatureExtractor extractor(BeatDetector detector, @Nullable BeatFusion fusion) {
    return new FeatureExtractor(
        recipe.candidates(),
        detector,
        recipe.features().stream().map(Features::named).toList(),
        fusion);
  }
}

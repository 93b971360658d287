package dev.leadwise.training;

import dev.leadwise.models.Model;
import dev.leadwise.models.network.Network;
import dev.leadwise.models.network.NetworkDetector;
import dev.leadwise.training.network.NetworkTrainer;
import dev.leadwise.training.stages.StageStore;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Trains the beat network on scenes, anew or from a parent model's. */
final class NetworkStage {
  private NetworkStage() {}

  /** {@code parent} is null for a new network. */
  static StageStore.Output<Network> run(
      StageStore store,
      TrainingData data,
      NetworkTrainer trainer,
      @Nullable Model parent,
      Progress progress)
      throws IOException {
    return store.run(
        "network",
        Map.of(
            "sets", data.key(),
            "plan", trainer.plan(),
            "parent", parent == null ? "" : parent.sha256()),
        Network.class,
        () ->
            trainer.train(
                parent == null
                    ? trainer.untrained()
                    : ((NetworkDetector) parent.measurement().detector()).network(),
                share -> progress.report("Training the network", share)));
  }
}

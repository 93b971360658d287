package dev.leadwise.training.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.beats.BeatPairs;
import dev.leadwise.models.Json;
import dev.leadwise.models.Model;
import dev.leadwise.models.network.CompiledNetwork;
import dev.leadwise.models.network.Network;
import dev.leadwise.models.network.NetworkDetector;
import dev.leadwise.training.scenes.HeartPool;
import dev.leadwise.training.scenes.LabelledStretches;
import dev.leadwise.training.scenes.Scene;
import dev.leadwise.training.scenes.SceneMaker;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class NetworkTrainerTest {
  private static final SceneMaker SCENES =
      new SceneMaker(new HeartPool(List.of()), LabelledStretches.NONE, List.of());

  private static NetworkTrainer trainer(int steps) {
    return new NetworkTrainer(
        new NetworkPlan(
            8, List.of(1, 2), new NetworkPlan.Context(1, 8, List.of(1, 2)), steps, 16, 0.02),
        SCENES,
        1);
  }

  /** The F1 score of its beats, on scenes that it has not seen. */
  private static double score(Network network) {
    double matched = 0;
    double all = 0;
    for (int n = 0; n < 100; n++) {
      Scene scene = SCENES.draw(SeededRandom.numbered(99, n), 1);
      double[] found = new NetworkDetector(network).detect(scene.window(0)).inSegment();
      double[] truth = scene.beats().between(0, 10);
      matched +=
          (double)
              Arrays.stream(truth)
                  .filter(t -> Double.isFinite(BeatPairs.partner(t, truth, found)))
                  .count();
      all += found.length + truth.length;
    }
    return 2 * matched / all;
  }

  @Test
  void aTinyNetworkLearnsToFindBeats() throws IOException {
    assertThat(score(trainer(1).untrained())).isLessThan(0.4);
    assertThat(score(trainer(300).train(trainer(1).untrained(), share -> {}))).isGreaterThan(0.75);
  }

  @Test
  void theSameSeedGivesTheSameNetwork() throws IOException {
    Network start = trainer(1).untrained();

    assertThat(Json.write(trainer(10).train(start, share -> {})))
        .isEqualTo(Json.write(trainer(10).train(start, share -> {})));
  }

  @Test
  void tuningChangesTheShippedNetworkAndKeepsItsSkill() throws IOException {
    Network shipped = ((NetworkDetector) Model.shipped("default").extractor().detector()).network();

    Network tuned =
        new NetworkTrainer(new NetworkPlan(null, null, null, 20, 16, 0.001), SCENES, 1)
            .train(shipped, share -> {});

    assertThat(tuned.head().weights()).isNotEqualTo(shipped.head().weights());
    assertThat(score(tuned)).isCloseTo(score(shipped), within(0.02));
  }

  @Test
  void plainJavaAgreesWithDjlOnTheShippedNetwork() throws IOException {
    Network network = ((NetworkDetector) Model.load("default").extractor().detector()).network();
    TrainingBatches.Batch batches = new TrainingBatches(SCENES, 16).next(new SeededRandom(1));
    int samples = batches.inputs().length / 16;
    try (NDManager manager = NetworkTrainer.engine().newBaseManager()) {
      TorchNetwork torch = new TorchNetwork(manager, network);
      assertThat(Json.write(torch.plain())).isEqualTo(Json.write(network));
      FloatBuffer expected =
          FloatBuffer.wrap(
              torch
                  .logits(manager.create(batches.inputs(), new Shape(16, samples)))
                  .transpose(0, 2, 1)
                  .toFloatArray());
      for (int n = 0; n < 16; n++) {
        for (float[] found :
            new CompiledNetwork(network)
                .logits(Arrays.copyOfRange(batches.inputs(), n * samples, (n + 1) * samples))) {
          float[] row = new float[found.length];
          expected.get(row);
          assertThat(found).containsExactly(row, within(1e-4f));
        }
      }
    }
  }
}

package dev.leadwise.training.network;

import static java.util.Objects.requireNonNull;

import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.training.GradientCollector;
import ai.djl.training.optimizer.Optimizer;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.models.network.Layer;
import dev.leadwise.models.network.Network;
import dev.leadwise.training.scenes.SceneMaker;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/** Trains a wide network on simulated scenes, by AdamW on a cross-entropy. */
public record NetworkTrainer(NetworkPlan plan, SceneMaker scenes, long seed) {
  private static final double WARM_UP_SHARE = 0.05;
  private static final float WEIGHT_DECAY = 0.01f;

  static {
    Djl.keepOffline();
  }

  public Network train(Network start, DoubleConsumer progress) throws IOException {
    return train(start, new TrainingBatches(scenes, plan.batch())::next, progress);
  }

  /** One thread draws the next batch while the caller's learns from the last. */
  Network train(
      Network start, Function<SeededRandom, TrainingBatches.Batch> batches, DoubleConsumer progress)
      throws IOException {
    Engine engine = engine();
    Optimizer optimizer =
        Optimizer.adamW()
            .optLearningRateTracker((parameter, step) -> learningRate(step))
            .optBeta2(0.99f)
            .optWeightDecays(WEIGHT_DECAY)
            .build();
    try (NDManager manager = engine.newBaseManager()) {
      TorchNetwork network = new TorchNetwork(manager, start);
      CompletableFuture<TrainingBatches.Batch> next = draw(batches, 0);
      for (int step = 0; step < plan.steps(); step++) {
        TrainingBatches.Batch batch = next.join();
        next = draw(batches, step + 1);
        try (NDManager scratch = manager.newSubManager();
            GradientCollector collector = engine.newGradientCollector()) {
          collector.backward(loss(network, batch, scratch));
        }
        List<NDArray> parameters = network.parameters();
        for (int p = 0; p < parameters.size(); p++) {
          try (NDArray gradient = parameters.get(p).getGradient()) {
            optimizer.update(Integer.toString(p), parameters.get(p), gradient);
          }
        }
        progress.accept((step + 1.0) / plan.steps());
      }
      return network.plain();
    }
  }

  /** Whether PyTorch's native library is there, and loads. */
  public static boolean isAvailable() {
    try {
      engine();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  static Engine engine() throws IOException {
    try {
      return Engine.getEngine("PyTorch");
    } catch (EngineException | IllegalArgumentException | LinkageError e) {
      throw new IOException(
          "PyTorch's native library could not be loaded. In a clone, ./leadwise fetches it; for the archive, see docs/install.md. DJL says: "
              + e.getMessage(),
          e);
    }
  }

  private CompletableFuture<TrainingBatches.Batch> draw(
      Function<SeededRandom, TrainingBatches.Batch> batches, int step) {
    return CompletableFuture.supplyAsync(
        () -> batches.apply(SeededRandom.numbered(seed, step + 1L)));
  }

  private static NDArray loss(
      TorchNetwork network, TrainingBatches.Batch batch, NDManager scratch) {
    Shape outputs = new Shape(batch.size(), NetworkExample.STEPS, NetworkExample.OUTPUTS);
    NDArray logits = network.logits(scratch.create(batch.inputs()).reshape(batch.size(), -1));
    NDArray crossEntropy =
        Activation.softPlus(logits).sub(logits.mul(scratch.create(batch.targets(), outputs)));
    return crossEntropy.mul(scratch.create(batch.weights(), outputs)).mean();
  }

  /** One cycle: a short rise, then a straight fall to nothing. */
  private float learningRate(int step) {
    double share = (double) step / plan.steps();
    return (float)
        (plan.learningRate()
            * Math.max(0, Math.min(share / WARM_UP_SHARE, (1 - share) / (1 - WARM_UP_SHARE))));
  }

  /**
   * Initial weights, from our own generator so that the seed fixes them. The beat output starts
   * low, since beats are rare.
   */
  public Network untrained() {
    SeededRandom random = SeededRandom.numbered(seed, 0);
    int channels = requireNonNull(plan.channels());
    Layer stem = layer(random, 1, channels, 2 * Network.STEM_WIDTH, 1);
    List<Layer> residuals = residuals(random, channels, requireNonNull(plan.dilations()));
    Layer head = layer(random, 1, NetworkExample.OUTPUTS, channels, 0.1);
    head.biases()[Network.Output.BEAT.index()] = -2.5f;
    head.biases()[Network.Output.VENTRICULAR.index()] = -2.5f;
    NetworkPlan.Context branch = plan.context();
    return new Network(
        stem,
        residuals,
        head,
        branch == null
            ? null
            : new Network.Context(
                branch.after(),
                layer(random, 1, branch.channels(), channels, 1),
                residuals(random, branch.channels(), branch.dilations()),
                layer(random, 1, channels, branch.channels(), 0.3)));
  }

  private static List<Layer> residuals(SeededRandom random, int channels, List<Integer> dilations) {
    return dilations.stream()
        .map(d -> layer(random, d, channels, channels * Network.TAPS, 0.5))
        .toList();
  }

  private static Layer layer(
      SeededRandom random, int dilation, int outputs, int inputs, double gain) {
    float[][] weights = new float[outputs][inputs];
    for (float[] row : weights) {
      for (int i = 0; i < inputs; i++) {
        row[i] = (float) (gain * random.gaussian() / Math.sqrt(inputs));
      }
    }
    return new Layer(dilation, weights, new float[outputs]);
  }
}

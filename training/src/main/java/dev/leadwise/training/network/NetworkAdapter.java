package dev.leadwise.training.network;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.models.network.CompiledNetwork;
import dev.leadwise.models.network.Network;
import dev.leadwise.training.checks.GeneratedSignal;
import dev.leadwise.training.scenes.SceneMaker;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Trains a network further on a user's recordings. A part of each batch rehearses simulated scenes
 * and ventricular rhythms, which those recordings may lack. Not thread-safe.
 */
public final class NetworkAdapter {
  private static final double REHEARSED_SHARE = 0.3;
  private static final double VENTRICULAR_SHARE = 0.08;
  private static final double HEARTLESS_SHARE = 0.2;
  private static final int MOST_REHEARSED = 4000;

  /** More steps than this for each window would overfit a small set. */
  private static final int STEPS_FOR_A_WINDOW = 6;

  private final NetworkPlan plan;
  private final Network parent;
  private final SceneMaker scenes;
  private final long seed;
  private final List<NetworkExample> rehearsed;

  /** {@code windows} is the size of the whole set, which settles how long each training takes. */
  public NetworkAdapter(
      NetworkPlan most, int windows, Network parent, SceneMaker scenes, long seed) {
    int steps = Math.max(1, Math.min(most.steps(), STEPS_FOR_A_WINDOW * windows));
    plan = new NetworkPlan(null, null, null, steps, most.batch(), most.learningRate());
    this.parent = parent;
    this.scenes = scenes;
    this.seed = seed;
    CompiledNetwork teacher = new CompiledNetwork(parent);
    rehearsed =
        IntStream.range(0, Math.min(MOST_REHEARSED, 2 * steps))
            .parallel()
            .mapToObj(
                n ->
                    rehearsal(
                        SeededRandom.numbered(seed, Integer.MAX_VALUE + 1L + n), scenes, teacher))
            .toList();
  }

  private static NetworkExample rehearsal(
      SeededRandom random, SceneMaker scenes, CompiledNetwork teacher) {
    if (random.chance(VENTRICULAR_SHARE)) {
      return NetworkExample.taughtBy(teacher, Bands.of(GeneratedSignal.VENTRICULAR.draw(random)));
    }
    return NetworkExample.of(
        random.chance(HEARTLESS_SHARE) ? scenes.heartless(random, 1) : scenes.draw(random, 1));
  }

  /** The parent itself where there is no window to learn from. */
  public Network adapt(List<RecordedWindow> windows, DoubleConsumer progress) throws IOException {
    return windows.isEmpty()
        ? parent
        : new NetworkTrainer(plan, scenes, seed)
            .train(parent, random -> batch(windows, random), progress);
  }

  private TrainingBatches.Batch batch(List<RecordedWindow> windows, SeededRandom random) {
    return TrainingBatches.Batch.of(
        IntStream.range(0, plan.batch())
            .mapToObj(
                n ->
                    n < REHEARSED_SHARE * plan.batch()
                        ? random.oneOf(rehearsed)
                        : random.oneOf(windows).example(random))
            .toList());
  }
}

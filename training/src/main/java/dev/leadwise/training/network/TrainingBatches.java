package dev.leadwise.training.network;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.training.scenes.SceneMaker;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Gives the network its batches. Drawing a scene costs more than learning from it, so a quarter of
 * each batch is new, and the rest comes from the last few thousand scenes. Not thread-safe.
 */
final class TrainingBatches {
  private static final int KEPT = 6000;
  private static final double LOSSY_SHARE = 0.08;

  /** The arrays of {@link NetworkExample}s, end to end. */
  record Batch(int size, float[] inputs, float[] targets, float[] weights) {
    static Batch of(List<NetworkExample> examples) {
      return new Batch(
          examples.size(),
          joined(examples, NetworkExample::input),
          joined(examples, NetworkExample::targets),
          joined(examples, NetworkExample::weights));
    }
  }

  private final SceneMaker scenes;
  private final int size;
  private final List<NetworkExample> kept = new ArrayList<>();
  private int drawn;

  TrainingBatches(SceneMaker scenes, int size) {
    this.scenes = scenes;
    this.size = size;
  }

  Batch next(SeededRandom random) {
    List<NetworkExample> examples = new ArrayList<>();
    while (examples.size() < (kept.size() < KEPT ? size : size / 4)) {
      NetworkExample example =
          NetworkExample.of((random.chance(LOSSY_SHARE) ? scenes.lossy() : scenes).draw(random, 1));
      examples.add(example);
      if (kept.size() < KEPT) {
        kept.add(example);
      } else {
        kept.set(drawn % KEPT, example);
      }
      drawn++;
    }
    while (examples.size() < size) {
      examples.add(random.oneOf(kept));
    }
    return Batch.of(examples);
  }

  private static float[] joined(
      List<NetworkExample> examples, Function<NetworkExample, float[]> part) {
    FloatBuffer all = FloatBuffer.allocate(examples.size() * part.apply(examples.get(0)).length);
    examples.forEach(example -> all.put(part.apply(example)));
    return all.array();
  }
}

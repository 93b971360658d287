package dev.leadwise.training.scenes;

import dev.leadwise.datasets.simulation.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * The scenes of one stage, drawn on all threads. No two stages share a scene, so each meets scenes
 * that are new to the stages before it. The network learns from the positive numbers.
 */
public enum SceneSeries {
  SVM(-1),
  GRADING(-1_000_000_000),
  BEATS(-2_000_000_000),
  CHECKS(-3_000_000_000L);

  private static final int AT_A_TIME = 200;

  private final long first;

  SceneSeries(long first) {
    this.first = first;
  }

  /**
   * Applies {@code work} to each number up to {@code count}, with a generator of that number's own.
   */
  public <T> List<T> map(
      int count, long seed, BiFunction<Integer, SeededRandom, T> work, DoubleConsumer progress) {
    List<T> all = new ArrayList<>();
    for (int from = 0; from < count; from += AT_A_TIME) {
      progress.accept((double) from / count);
      IntStream.range(from, Math.min(count, from + AT_A_TIME))
          .parallel()
          .mapToObj(n -> work.apply(n, SeededRandom.numbered(seed, first - n)))
          .forEachOrdered(all::add);
    }
    return all;
  }
}

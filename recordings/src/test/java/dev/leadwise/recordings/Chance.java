package dev.leadwise.recordings;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded choices, for tests that build their own files. */
public final class Chance {
  private final SplittableRandom random;

  public Chance(long seed) {
    random = new SplittableRandom(seed);
  }

  public boolean chance(double share) {
    return random.nextDouble() < share;
  }

  public int below(int limit) {
    return random.nextInt(limit);
  }

  public double uniform(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  public <T> T oneOf(List<T> choices) {
    return choices.get(below(choices.size()));
  }
}

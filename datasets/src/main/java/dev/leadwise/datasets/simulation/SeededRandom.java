package dev.leadwise.datasets.simulation;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded random choices. Not thread-safe. */
public final class SeededRandom {
  private final SplittableRandom random;

  public SeededRandom(long seed) {
    random = new SplittableRandom(seed);
  }

  /** The source numbered {@code index} of those that a seed has, unrelated to the others. */
  public static SeededRandom numbered(long seed, long index) {
    return new SeededRandom(
        new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong());
  }

  public double uniform(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Each octave is as likely as any other. */
  public double logUniform(double low, double high) {
    return Math.exp(uniform(Math.log(low), Math.log(high)));
  }

  public double gaussian() {
    return random.nextGaussian();
  }

  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  public double sign() {
    return random.nextBoolean() ? 1 : -1;
  }

  public double phase() {
    return uniform(0, 2 * Math.PI);
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public <T> T oneOf(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** A unit vector. */
  public double[] direction(int dimensions) {
    return turned(new double[dimensions], 1);
  }

  /** A unit vector near the given one. With a spread of 1 it is nearly random. */
  public double[] turned(double[] direction, double spread) {
    double[] turned = Arrays.stream(direction).map(value -> value + spread * gaussian()).toArray();
    return Samples.scaled(turned, 1 / Math.sqrt(Samples.dot(turned, turned, 0, turned.length)));
  }
}

package dev.leadwise.datasets.simulation;

import java.util.List;

/** A source of noise. Implementations are immutable. */
@FunctionalInterface
public interface Noise {
  /** A new random stretch of the noise, at any amplitude. */
  double[] draw(SeededRandom random, int count, double rateHz);

  /** Each stretch from one of the sources. */
  static Noise anyOf(List<? extends Noise> sources) {
    return (random, count, rateHz) -> random.oneOf(sources).draw(random, count, rateHz);
  }
}

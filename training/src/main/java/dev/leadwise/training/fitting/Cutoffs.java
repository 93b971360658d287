package dev.leadwise.training.fitting;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Thresholds, from the p_clean of held-out examples. */
public final class Cutoffs {
  /** Fewer than this would reach any precision by luck. */
  private static final int LEAST_KEPT = 20;

  private static final double MOST_CLEAN_DISCARDED = 1e-4;

  private Cutoffs() {}

  /** The threshold that keeps most while that share of the kept is clean; empty if none does. */
  public static OptionalDouble forPrecision(List<Scored> heldOut, double precision) {
    List<Scored> falling =
        heldOut.stream().sorted(Comparator.comparingDouble(Scored::score).reversed()).toList();
    OptionalDouble lowest = OptionalDouble.empty();
    int clean = 0;
    for (int kept = 1; kept <= falling.size(); kept++) {
      Scored last = falling.get(kept - 1);
      clean += last.example().clean() ? 1 : 0;
      boolean endsATie = kept == falling.size() || falling.get(kept).score() < last.score();
      if (endsATie && kept >= LEAST_KEPT && last.example().clean() && clean >= precision * kept) {
        lowest = OptionalDouble.of(last.score());
      }
    }
    return lowest;
  }

  /**
   * The rule of Lázaro et al. 2020, section II-C: of the examples that the ECG passes, the most
   * accurate threshold that discards at most 0.01% of the clean ones. Empty without an
   * accelerometer.
   *
   * <p>Our choice among equally accurate ones: halfway to the next artifact on a log scale, and at
   * most twice the lowest.
   */
  public static OptionalDouble forMotion(List<Scored> heldOut, double leastPClean) {
    Function<Boolean, DoubleStream> powers =
        clean ->
            heldOut.stream()
                .filter(s -> s.score() >= leastPClean && s.example().clean() == clean)
                .mapToDouble(s -> requireNonNull(s.example().origin()).accPowerG2())
                .filter(Double::isFinite)
                .sorted();
    double[] clean = powers.apply(true).toArray();
    if (clean.length < LEAST_KEPT || clean[clean.length - 1] == 0) {
      return OptionalDouble.empty();
    }
    double lowest = clean[clean.length - 1 - (int) (MOST_CLEAN_DISCARDED * clean.length)];
    double next =
        powers.apply(false).filter(power -> power > lowest).findFirst().orElse(Double.MAX_VALUE);
    return OptionalDouble.of(Math.min(2 * lowest, Math.sqrt(lowest * next)));
  }
}

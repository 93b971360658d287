package dev.leadwise.inference.internal.pipeline;

import java.util.Collections;
import java.util.List;

/** Selects a segment's channel. It looks at that segment alone. */
final class Selection {
  /** Probabilities closer than this differ by rounding, as those of two copies of a lead do. */
  private static final double TIE = 1e-7;

  /** Above this SNR, more makes no difference to a reader. */
  private static final double ENOUGH_DB = Double.parseDouble(System.getProperty("enough", "18"));

  /**
   * Estimates differ by this much by chance. Within it the order decides, which keeps the choice
   * steady.
   */
  private static final double EQUAL_DB = Double.parseDouble(System.getProperty("equal", "1.5"));

  private Selection() {}

  /** By SNR where the model gives one, and otherwise by p_clean. */
  static GradedCandidate best(List<GradedCandidate> candidates) {
    Grade top = Collections.max(candidates.stream().map(GradedCandidate::grade).toList());
    List<GradedCandidate> pool = candidates.stream().filter(c -> c.grade() == top).toList();
    return top == Grade.NONE || Double.isNaN(pool.get(0).snrDb()) ? byPClean(pool) : bySnr(pool);
  }

  private static GradedCandidate byPClean(List<GradedCandidate> pool) {
    GradedCandidate best = pool.get(0);
    for (GradedCandidate candidate : pool) {
      best = candidate.pClean() > best.pClean() + TIE ? candidate : best;
    }
    return best;
  }

  /**
   * The first recorded lead that is as good as any; failing that, the last such synthesized
   * channel.
   */
  private static GradedCandidate bySnr(List<GradedCandidate> pool) {
    double highest = pool.stream().mapToDouble(GradedCandidate::snrDb).max().orElseThrow();
    List<GradedCandidate> equals =
        pool.stream().filter(c -> c.snrDb() >= Math.min(highest, ENOUGH_DB) - EQUAL_DB).toList();
    return equals.get(equals.get(0).candidate().recorded() ? 0 : equals.size() - 1);
  }
}

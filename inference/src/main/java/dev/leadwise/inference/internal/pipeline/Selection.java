package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.models.network.NetworkInput;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The candidate that a segment's result is taken from. It depends on that segment alone. */
record Selection(GradedCandidate candidate, SelectedBy by) {
  /** Probabilities closer than this differ by rounding, as those of two copies of a lead do. */
  private static final double TIE = 1e-7;

  /** From this SNR up, more makes no difference to a reader. */
  private static final double ENOUGH_DB = 18;

  /** A lead this near to the best candidate is as good. */
  private static final double EQUAL_DB = 0.2;

  /** Once a lead is to be taken, one with larger beats may be this much noisier. */
  private static final double STEADYING_DB = 1.5;

  /**
   * Estimates differ by less than this by chance, so another synthesized channel must gain it to
   * replace the last.
   */
  private static final double CLEAR_GAIN_DB = 3;

  /** Leads this near in size are copies, such as one that is turned over. */
  private static final double SAME_SIZE = 0.999;

  /** Among those of the best grade: by SNR where there is one, and otherwise by p_clean. */
  static Selection among(List<GradedCandidate> candidates) {
    Grade top = Collections.max(candidates.stream().map(GradedCandidate::grade).toList());
    List<GradedCandidate> hiding = candidates.stream().filter(c -> c.hiddenBeats() > 0).toList();
    if (!top.serves(Grade.BEATS) && !hiding.isEmpty()) {
      int fewest = hiding.stream().mapToInt(GradedCandidate::hiddenBeats).min().orElseThrow();
      return new Selection(
          ranked(hiding.stream().filter(c -> c.hiddenBeats() == fewest).toList()).candidate,
          SelectedBy.HIDES_FEWEST_BEATS);
    }
    List<GradedCandidate> pool = candidates.stream().filter(c -> c.grade() == top).toList();
    Selection best =
        top == Grade.NONE
            ? new Selection(byPClean(pool), SelectedBy.HIGHEST_P_CLEAN)
            : ranked(pool);
    if (highestDb(hiding) > best.candidate.snrDb()) {
      return best.because(SelectedBy.SHOWS_ALL_BEATS);
    }
    return pool.size() == 1 ? best.because(SelectedBy.BEST_GRADE) : best;
  }

  Selection because(SelectedBy other) {
    return new Selection(candidate, other);
  }

  private static Selection ranked(List<GradedCandidate> pool) {
    List<GradedCandidate> measured = pool.stream().filter(c -> !Double.isNaN(c.snrDb())).toList();
    if (measured.isEmpty()) {
      return new Selection(byPClean(pool), SelectedBy.HIGHEST_P_CLEAN);
    }
    GradedCandidate best = bySnr(measured);
    GradedCandidate quietest =
        Collections.max(measured, Comparator.comparingDouble(GradedCandidate::snrDb));
    if (best.snrDb() >= quietest.snrDb()) {
      return new Selection(best, SelectedBy.HIGHEST_SNR);
    }
    if (!best.candidate().recorded()) {
      return new Selection(best, SelectedBy.PREFERRED_CHANNEL);
    }
    return new Selection(
        best,
        quietest.candidate().recorded() ? SelectedBy.LARGEST_BEATS : SelectedBy.RECORDED_LEAD);
  }

  private static GradedCandidate byPClean(List<GradedCandidate> pool) {
    GradedCandidate best = pool.get(0);
    for (GradedCandidate candidate : pool) {
      best = candidate.pClean() > best.pClean() + TIE ? candidate : best;
    }
    return best;
  }

  /**
   * If a lead is as good as any candidate: of the best leads, the one with the largest beats. Their
   * size hardly changes from one segment to the next, which keeps the choice steady. Otherwise the
   * last synthesized channel that no other clearly beats.
   */
  private static GradedCandidate bySnr(List<GradedCandidate> pool) {
    double highest = highestDb(pool);
    List<GradedCandidate> leads = pool.stream().filter(c -> c.candidate().recorded()).toList();
    double bestLead = highestDb(leads);
    if (bestLead >= Math.min(highest - EQUAL_DB, ENOUGH_DB)) {
      return leads.stream()
          .filter(c -> c.snrDb() >= Math.min(bestLead, ENOUGH_DB) - STEADYING_DB)
          .reduce((kept, next) -> SAME_SIZE * size(next) > size(kept) ? next : kept)
          .orElseThrow();
    }
    return pool.stream()
        .filter(
            c ->
                !c.candidate().recorded()
                    && c.snrDb() >= Math.min(highest, ENOUGH_DB) - CLEAR_GAIN_DB)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  private static double highestDb(List<GradedCandidate> candidates) {
    return candidates.stream()
        .mapToDouble(GradedCandidate::snrDb)
        .max()
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private static double size(GradedCandidate lead) {
    return NetworkInput.scale(lead.candidate().window());
  }
}

package dev.leadwise.inference.internal.selection;

import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.models.Behaviour;
import dev.leadwise.models.network.NetworkInput;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The candidate that a segment's result is taken from. It depends on that segment alone. */
public record Selection(GradedCandidate candidate, SelectedBy by) {
  /** Probabilities closer than this differ by rounding, as those of two copies of a lead do. */
  private static final double TIE = 1e-7;

  /** From this SNR up, more makes no difference to a reader. */
  private static final double ENOUGH_DB = 18;

  /** A lead within this much of the best candidate's SNR counts as equally good. */
  private static final double EQUAL_DB = 0.2;

  /**
   * Among the recorded leads, one with larger beats is preferred if it is at most this much
   * noisier.
   */
  private static final double LARGER_BEATS_MARGIN_DB = 1.5;

  /**
   * The gain in SNR that a synthesized channel needs to replace a later one in the list. Smaller
   * differences are within the error of the estimate.
   */
  private static final double CLEAR_GAIN_DB = 3;

  /** Leads whose beat sizes have at least this ratio are copies, such as an inverted lead. */
  private static final double SAME_SIZE = 0.999;

  /** Among those of the best grade: by SNR where there is one, and otherwise by p_clean. */
  public static Selection among(List<GradedCandidate> candidates, Behaviour behaviour) {
    Grade top = Collections.max(candidates.stream().map(GradedCandidate::grade).toList());
    List<GradedCandidate> hiding = candidates.stream().filter(c -> c.hiddenBeats() > 0).toList();
    if (!top.isAtLeast(Grade.BEATS) && !hiding.isEmpty()) {
      int fewest = hiding.stream().mapToInt(GradedCandidate::hiddenBeats).min().orElseThrow();
      return new Selection(
          ranked(hiding.stream().filter(c -> c.hiddenBeats() == fewest).toList(), behaviour)
              .candidate,
          SelectedBy.HIDES_FEWEST_BEATS);
    }
    List<GradedCandidate> pool = candidates.stream().filter(c -> c.grade() == top).toList();
    Selection best =
        top == Grade.NONE
            ? new Selection(byPClean(pool), SelectedBy.HIGHEST_P_CLEAN)
            : ranked(pool, behaviour);
    if (highestDb(hiding) > best.candidate.snrDb()) {
      return best.because(SelectedBy.SHOWS_ALL_BEATS);
    }
    return pool.size() == 1 ? best.because(SelectedBy.BEST_GRADE) : best;
  }

  public Selection because(SelectedBy other) {
    return new Selection(candidate, other);
  }

  private static Selection ranked(List<GradedCandidate> pool, Behaviour behaviour) {
    List<GradedCandidate> measured = pool.stream().filter(c -> !Double.isNaN(c.snrDb())).toList();
    if (measured.isEmpty()) {
      return new Selection(byPClean(pool), SelectedBy.HIGHEST_P_CLEAN);
    }
    GradedCandidate best = bySnr(measured, behaviour.leastSteadyDb());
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
   * Prefers a recorded lead if one is about as good as any candidate, and among those the one with
   * the largest beats: beat size changes little between segments, so the choice is steady.
   * Otherwise takes the last synthesized channel that no other clearly exceeds.
   */
  private static GradedCandidate bySnr(List<GradedCandidate> pool, double leastSteadyDb) {
    double highest = highestDb(pool);
    List<GradedCandidate> leads = pool.stream().filter(c -> c.candidate().recorded()).toList();
    double bestLead = highestDb(leads);
    if (bestLead >= Math.min(highest - EQUAL_DB, ENOUGH_DB)) {
      return leads.stream()
          .filter(c -> c.snrDb() >= Math.min(bestLead - LARGER_BEATS_MARGIN_DB, leastSteadyDb))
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

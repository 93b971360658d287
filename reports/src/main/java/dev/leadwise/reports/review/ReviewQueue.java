package dev.leadwise.reports.review;

import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.inference.Reason;
import dev.leadwise.reports.coverage.Episode;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import java.util.Locale;
import java.util.Set;

/** The kinds of segment that a reviewer steps through. */
public enum ReviewQueue {
  HEART("May be the heart", "Rejected, but perhaps for the rhythm or a pause, and not for noise."),
  THRESHOLD("Near the threshold", "The model is unsure. Marks here teach it the most."),
  REFERENCE("Disagrees with the reference", "Usable, but the heart rate is over 10% off."),
  RANDOM(
      "Random sample",
      "Mark these in order, and the audit says how far its figure can be trusted.");

  private static final double NEAR = 0.15;
  private static final Set<String> DECIDED_BY_THRESHOLD =
      Set.of("", Reason.ARTIFACT.text(), Reason.MOTION.text());

  private final String title;
  private final String description;

  ReviewQueue(String title, String description) {
    this.title = title;
    this.description = description;
  }

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String title() {
    return title;
  }

  public String description() {
    return description;
  }

  /**
   * A segment that a check rejected has a p_clean too, but no threshold would change its verdict.
   */
  public static boolean isNearThreshold(String reason, double pClean, double threshold) {
    return Math.abs(pClean - threshold) < NEAR && DECIDED_BY_THRESHOLD.contains(reason);
  }

  /** False if the summary alone shows that a recording has no segment of this kind. */
  public boolean mayHoldAnyOf(Summary summary) {
    return switch (this) {
      case HEART -> summary.coverage().mayBeHeart() > 0;
      case REFERENCE -> summary.reference() != null;
      case THRESHOLD, RANDOM -> true;
    };
  }

  /** Never for {@link #RANDOM}, which is drawn from a whole study: see {@link RandomSample}. */
  public boolean holds(Result result, int segment) {
    StoredResults tables = result.tables();
    String reason = tables.reasons()[segment];
    double reference = tables.referenceBpm()[segment];
    return switch (this) {
      case HEART -> !Episode.kindOf(reason, tables.causes()[segment]).isEmpty();
      case THRESHOLD ->
          isNearThreshold(
              reason, tables.pClean()[segment], result.summary().settings().threshold());
      case REFERENCE ->
          reason.isEmpty()
              && !Double.isNaN(reference)
              && !HeartRate.isAccurate(tables.heartRatesBpm()[segment], reference);
      case RANDOM -> false;
    };
  }
}

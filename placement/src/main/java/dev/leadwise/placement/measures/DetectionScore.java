package dev.leadwise.placement.measures;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.beats.BeatPairs;
import java.util.Arrays;

/** Scores detected beats against a reference, within 150 ms, wherever the reference is trusted. */
public record DetectionScore(long matched, long truths, long claimed, long claimedRight) {
  /** A beat this near to an untrusted stretch may have its partner inside it. */
  private static final double CLEARANCE_SECONDS = 0.15;

  public static DetectionScore of(double[] found, ReferenceBeats reference) {
    double[] all = reference.seconds();
    double[] truths = Arrays.stream(all).filter(t -> counts(t, reference)).toArray();
    double[] claimed = Arrays.stream(found).filter(t -> counts(t, reference)).toArray();
    return new DetectionScore(
        Arrays.stream(truths)
            .map(t -> BeatPairs.partner(t, all, found))
            .filter(Double::isFinite)
            .count(),
        truths.length,
        claimed.length,
        Arrays.stream(claimed)
            .map(t -> BeatPairs.partner(t, found, all))
            .filter(Double::isFinite)
            .count());
  }

  static boolean counts(double seconds, ReferenceBeats reference) {
    return reference.covers(seconds - CLEARANCE_SECONDS, seconds + CLEARANCE_SECONDS);
  }

  public double sensitivityPercent() {
    return 100.0 * (double) matched / (double) truths;
  }

  public double ppvPercent() {
    return 100.0 * (double) claimedRight / (double) claimed;
  }
}

package dev.leadwise.training.evaluation;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.verdicts.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a model makes of one recording's segments, of those that have a reference.
 *
 * @param right usable, with a heart rate within 10% or on a channel that is marked clean
 * @param wrongRates usable, with a heart rate that is further off
 * @param keptArtifacts usable, on a channel that is marked as an artifact
 */
public record SegmentCounts(long segments, long right, long wrongRates, long keptArtifacts) {
  static final SegmentCounts NONE = new SegmentCounts(0, 0, 0, 0);

  /** A wrong heart rate does as much harm as this many right ones do good. */
  private static final int COST_OF_A_WRONG_RATE = 10;

  public static SegmentCounts of(ReferenceSet.Member member, List<Verdict> verdicts) {
    if (verdicts.isEmpty()) {
      return NONE;
    }
    List<Label> labels =
        member
            .spelledAs(verdicts.get(0).channels().stream().map(ChannelVerdict::label).toList())
            .labels();
    return verdicts.stream()
        .filter(verdict -> verdict.reason() != Reason.SHORT)
        .map(
            verdict ->
                of(
                    verdict,
                    member.beats(),
                    labels.stream().filter(label -> label.holds(verdict.startSeconds())).toList()))
        .reduce(NONE, SegmentCounts::plus);
  }

  private static SegmentCounts of(
      Verdict verdict, @Nullable ReferenceBeats beats, List<Label> labels) {
    double start = verdict.startSeconds();
    double end = start + Window.SEGMENT_SECONDS;
    Optional<Boolean> selectedIsClean = isClean(verdict.best(), labels);
    if (verdict.usable() && selectedIsClean.equals(Optional.of(false))) {
      return marked(false);
    }
    if (beats != null && beats.covers(start, end) && beats.between(start, end).length >= 2) {
      boolean right =
          HeartRate.isAccurate(verdict.heartRateBpm(), HeartRate.of(beats.between(start, end)));
      return new SegmentCounts(1, right ? 1 : 0, verdict.usable() && !right ? 1 : 0, 0);
    }
    if (verdict.channels().stream().allMatch(channel -> isClean(channel, labels).isEmpty())) {
      return NONE;
    }
    // Where the selected channel has no mark, the best usable channel that has one stands for it.
    return selectedIsClean
        .or(
            () ->
                verdict.channels().stream()
                    .filter(channel -> channel.usable() && isClean(channel, labels).isPresent())
                    .max(Comparator.comparingDouble(ChannelVerdict::pClean))
                    .flatMap(channel -> isClean(channel, labels)))
        .filter(clean -> verdict.usable())
        .map(SegmentCounts::marked)
        .orElse(new SegmentCounts(1, 0, 0, 0));
  }

  private static SegmentCounts marked(boolean clean) {
    return new SegmentCounts(1, clean ? 1 : 0, 0, clean ? 0 : 1);
  }

  private static Optional<Boolean> isClean(ChannelVerdict channel, List<Label> labels) {
    return labels.stream()
        .filter(label -> label.appliesTo(channel.label()))
        .reduce((earlier, later) -> later)
        .map(Label::clean);
  }

  SegmentCounts plus(SegmentCounts other) {
    return new SegmentCounts(
        segments + other.segments,
        right + other.right,
        wrongRates + other.wrongRates,
        keptArtifacts + other.keptArtifacts);
  }

  double yieldPercent() {
    return 100.0 * (double) right / (double) segments;
  }

  /** NaN with no usable segment. */
  double precisionPercent() {
    return 100.0 * (double) right / (double) usable();
  }

  long usable() {
    return right + wrongRates + keptArtifacts;
  }

  /** The yield, less what the wrong segments cost. */
  double netYieldPercent() {
    return 100.0
        * (double) (right - COST_OF_A_WRONG_RATE * wrongRates - keptArtifacts)
        / (double) segments;
  }
}

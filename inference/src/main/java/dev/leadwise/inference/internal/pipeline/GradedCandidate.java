package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.models.grading.Grading;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A candidate with what the model makes of it, whatever the purpose.
 *
 * @param reason why its beats cannot all be trusted; null if they can
 * @param snrDb NaN where there is none
 * @param rate from its trusted intervals, where its grade is {@code RATE}
 */
record GradedCandidate(
    Candidate candidate,
    @Nullable Reason reason,
    double pClean,
    double snrDb,
    Grade grade,
    Grading.@Nullable Rate rate) {
  boolean hasBeats() {
    return grade.serves(Grade.BEATS);
  }

  Detection detection() {
    return candidate.detection();
  }

  GradedCandidate withoutRate() {
    return grade == Grade.RATE
        ? new GradedCandidate(candidate, reason, pClean, snrDb, Grade.NONE, null)
        : this;
  }

  ChannelVerdict verdict(Grade purpose) {
    boolean usable = grade.serves(purpose);
    double bpm =
        !usable
            ? Double.NaN
            : rate != null ? rate.intervals().bpm() : HeartRate.of(detection().inSegment());
    return new ChannelVerdict(
        candidate.label(),
        usable ? null : Objects.requireNonNullElse(reason, Reason.ARTIFACT),
        pClean,
        bpm,
        snrDb,
        grade);
  }
}

package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.models.grading.Grader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A candidate with what the model makes of it, whatever the purpose.
 *
 * @param reason why its beats cannot all be trusted; null if they can
 * @param snrDb NaN where there is none
 * @param rate from its trusted intervals, where its grade is {@code RATE}
 * @param hiddenBeats how many of the heart's beats it hides; 0 unless its p_clean is high enough
 */
public record GradedCandidate(
    Candidate candidate,
    @Nullable Reason reason,
    double pClean,
    double snrDb,
    Grade grade,
    Grader.@Nullable Rate rate,
    int hiddenBeats) {
  boolean hasBeats() {
    return grade.serves(Grade.BEATS);
  }

  /** Whether the SVM trusts the segment's beats on it, though it may not show them all. */
  boolean isClean() {
    return hasBeats() || hiddenBeats > 0;
  }

  Detection detection() {
    return candidate.detection();
  }

  GradedCandidate withoutRate() {
    return grade == Grade.RATE
        ? new GradedCandidate(candidate, reason, pClean, snrDb, Grade.NONE, null, hiddenBeats)
        : this;
  }

  ChannelVerdict verdict(Grade purpose) {
    boolean usable = grade.serves(purpose);
    double bpm =
        !usable
            ? Double.NaN
            : rate != null ? rate.intervals().bpm() : HeartRate.of(candidate.beatSeconds());
    return new ChannelVerdict(
        candidate.label(),
        usable ? null : Objects.requireNonNullElse(reason, Reason.ARTIFACT),
        pClean,
        bpm,
        snrDb,
        grade,
        hiddenBeats);
  }
}

package dev.leadwise.inference.internal.candidates;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.models.grading.Grader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A candidate with the model's scores and grade, which do not depend on the purpose.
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
  public boolean hasBeats() {
    return grade.isAtLeast(Grade.BEATS);
  }

  /** Whether the SVM accepts this candidate, even if it hides some of the beats. */
  public boolean isClean() {
    return hasBeats() || hiddenBeats > 0;
  }

  public Detection detection() {
    return candidate.detection();
  }

  public GradedCandidate withoutRate() {
    return grade == Grade.RATE
        ? new GradedCandidate(candidate, reason, pClean, snrDb, Grade.NONE, null, hiddenBeats)
        : this;
  }

  public ChannelVerdict verdict(Grade purpose) {
    boolean usable = grade.isAtLeast(purpose);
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

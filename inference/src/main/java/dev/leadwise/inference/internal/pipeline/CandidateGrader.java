package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.rate.BeatSeries;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.models.grading.Grading;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each candidate its p_clean, SNR and grade. Immutable. */
record CandidateGrader(Model model, Thresholds thresholds) {
  GradedCandidate grade(Candidate candidate, PauseRule pauses) {
    if (candidate.rejected() != null) {
      return new GradedCandidate(candidate, candidate.rejected(), 0, Double.NaN, Grade.NONE, null);
    }
    double pClean = model.classifier().probability(model.measurement().of(candidate.observation()));
    boolean clean = pClean >= thresholds.clean();
    Reason reason =
        pauses.hasNoBeats(candidate, clean) ? Reason.NO_BEATS : clean ? null : Reason.ARTIFACT;
    Grading grading = model.grading();
    if (grading == null) {
      return new GradedCandidate(
          candidate, reason, pClean, Double.NaN, reason == null ? Grade.BEATS : Grade.NONE, null);
    }
    Grading.Snr snr = grading.snrOf(candidate.observation());
    Grading.Rate rate =
        reason == Reason.ARTIFACT ? trustedRate(List.of(candidate.detection())) : null;
    Grade grade = rate == null ? Grade.NONE : Grade.RATE;
    if (reason == null) {
      grade = snr.wideDb() >= grading.thresholds().waveformDb() ? Grade.WAVEFORM : Grade.BEATS;
    }
    return new GradedCandidate(candidate, reason, pClean, snr.analysisDb(), grade, rate);
  }

  /**
   * The rate that all of them give together, or else the surest one's own; null if none is trusted.
   */
  Grading.@Nullable Rate rateOf(List<GradedCandidate> candidates) {
    List<Detection> detections =
        candidates.stream()
            .filter(c -> c.reason() == null || c.reason() == Reason.ARTIFACT)
            .filter(c -> c.candidate().rejected() == null)
            .map(GradedCandidate::detection)
            .toList();
    return Stream.concat(
            Stream.ofNullable(detections.isEmpty() ? null : trustedRate(detections)),
            candidates.stream()
                .map(GradedCandidate::rate)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparingDouble(Grading.Rate::probability).reversed()))
        .findFirst()
        .orElse(null);
  }

  private Grading.@Nullable Rate trustedRate(List<Detection> detections) {
    Grading grading = model.grading();
    return grading == null
        ? null
        : grading
            .rateOf(BeatSeries.of(detections))
            .filter(rate -> rate.probability() >= grading.thresholds().rate())
            .orElse(null);
  }
}

package dev.leadwise.inference.internal.grading;

import dev.leadwise.features.signal.Passband;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.beats.BeatMethod;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.models.Model;
import dev.leadwise.models.Thresholds;
import dev.leadwise.models.grading.Grader;

/** Gives each candidate its p_clean, SNR and grade. Immutable. */
public record CandidateGrader(Model model, Thresholds thresholds, BeatMethod method) {
  public GradedCandidate grade(Candidate candidate, PauseRule pauses) {
    Reason rejected = candidate.rejected();
    if (rejected != null) {
      boolean mayHaveRate = rejected == Reason.MISSING && !pauses.isPauseWithLosses();
      return withoutBeats(candidate, rejected, 0, Double.NaN, mayHaveRate, 0);
    }
    double pClean = model.classifier().probability(model.extractor().of(candidate.observation()));
    boolean clean = pClean >= thresholds.clean();
    Grader.Snr snr = model.grader().snrOf(candidate.observation());
    if (pauses.hasNoBeats(candidate, clean)) {
      return withoutBeats(candidate, Reason.NO_BEATS, pClean, snr.analysisDb(), false, 0);
    }
    int hidden = clean ? method.hiddenBeats(candidate) : 0;
    if (!clean || hidden > 0) {
      return withoutBeats(candidate, Reason.ARTIFACT, pClean, snr.analysisDb(), true, hidden);
    }
    boolean waveform =
        model.grader().isWaveform(snr)
            && !(model.extractor().behaviour().checksPassband()
                && Passband.lacksSlowWaves(candidate.observation().bands()));
    return new GradedCandidate(
        candidate,
        null,
        pClean,
        snr.analysisDb(),
        waveform ? Grade.WAVEFORM : Grade.BEATS,
        null,
        0);
  }

  private GradedCandidate withoutBeats(
      Candidate candidate,
      Reason reason,
      double pClean,
      double snrDb,
      boolean mayHaveRate,
      int hiddenBeats) {
    Grader.Rate rate = mayHaveRate ? method.rateOf(candidate, model.grader()).orElse(null) : null;
    return new GradedCandidate(
        candidate,
        reason,
        pClean,
        snrDb,
        rate == null ? Grade.NONE : Grade.RATE,
        rate,
        hiddenBeats);
  }
}

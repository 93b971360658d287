package dev.leadwise.inference.internal.grading;

import dev.leadwise.features.beats.Pauses;
import dev.leadwise.features.causes.Hum;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.models.FeatureExtractor;
import java.util.List;
import java.util.Optional;

/** Tells a heart that has stopped from noise that hides one, in one segment. */
public final class PauseRule {
  /** Hum this far over the rest of a quiet lead comes from an electrode that is off the skin. */
  private static final double LIFTED_HUM_DB = 20;

  private final FeatureExtractor extractor;
  private final boolean inMicrovolts;
  private final boolean findsStandstill;
  private final boolean pauseWithLosses;
  private final List<Candidate> live;
  private final List<Candidate> paused;

  public PauseRule(List<Candidate> candidates, FeatureExtractor extractor, boolean inMicrovolts) {
    this.extractor = extractor;
    this.inMicrovolts = inMicrovolts;
    findsStandstill = extractor.behaviour().findsStandstill();
    live = candidates.stream().filter(Candidate::live).toList();
    paused =
        live.stream()
            .filter(c -> Pauses.isPause(c.observation().bands(), extractor.rhythmDetector()))
            .toList();
    pauseWithLosses =
        live.isEmpty()
            && candidates.stream()
                .map(Candidate::observation)
                .filter(lead -> lead.heart() != null)
                .anyMatch(lead -> Pauses.isPause(lead.bands(), extractor.rhythmDetector()));
  }

  /** Whether the checks rejected every lead, and what one of them did record is a pause. */
  public boolean isPauseWithLosses() {
    return pauseWithLosses;
  }

  /** For a candidate that passed the signal checks. {@code clean} is the SVM's verdict on it. */
  boolean hasNoBeats(Candidate candidate, boolean clean) {
    // In a pause, scaled-up P waves could pass for beats, in a synthesized channel too.
    if (paused.contains(candidate) || paused.size() == live.size()) {
      return true;
    }
    return clean ? candidate.beatSeconds().length < 2 : candidate.recorded() && isQuiet(candidate);
  }

  private boolean isQuiet(Candidate lead) {
    boolean silent = inMicrovolts && Pauses.isSilent(lead.window());
    if (!findsStandstill) {
      return silent;
    }
    return (silent
            || Pauses.isStandstill(
                lead.window(),
                lead.unfiltered(),
                extractor.forRhythm(lead.observation()).detection(),
                inMicrovolts))
        && Hum.overWideBandDb(lead.unfiltered(), lead.observation().bands()) < LIFTED_HUM_DB;
  }

  /**
   * For a segment with no usable candidate: a lead with no beats, if half the live ones have none.
   */
  public Optional<GradedCandidate> beatlessLead(List<GradedCandidate> graded) {
    List<GradedCandidate> beatless =
        graded.stream().filter(c -> c.candidate().live() && c.reason() == Reason.NO_BEATS).toList();
    return 2 * beatless.size() >= live.size() ? beatless.stream().findFirst() : Optional.empty();
  }
}

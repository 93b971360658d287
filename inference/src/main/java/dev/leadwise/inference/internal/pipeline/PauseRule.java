package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.beats.Pauses;
import dev.leadwise.features.causes.Hum;
import dev.leadwise.models.Measurement;
import java.util.List;
import java.util.Optional;

/** Tells a heart that has stopped from noise that hides one, in one segment. */
final class PauseRule {
  /** Hum this far over the rest of a quiet lead comes from an electrode that is off the skin. */
  private static final double LIFTED_HUM_DB = 20;

  private final Measurement measurement;
  private final boolean inMicrovolts;
  private final boolean findsStandstill;
  private final boolean pauseWithLosses;
  private final List<Candidate> live;
  private final List<Candidate> paused;

  PauseRule(List<Candidate> candidates, Measurement measurement, boolean inMicrovolts) {
    this.measurement = measurement;
    this.inMicrovolts = inMicrovolts;
    findsStandstill = measurement.behaviour().findsStandstill();
    live = candidates.stream().filter(Candidate::live).toList();
    paused =
        live.stream()
            .filter(c -> Pauses.isPause(c.observation().bands(), measurement.rhythmDetector()))
            .toList();
    pauseWithLosses =
        live.isEmpty()
            && candidates.stream()
                .map(Candidate::observation)
                .filter(lead -> lead.heart() != null)
                .anyMatch(lead -> Pauses.isPause(lead.bands(), measurement.rhythmDetector()));
  }

  /** Whether the checks rejected every lead, and what one of them did record is a pause. */
  boolean isPauseWithLosses() {
    return pauseWithLosses;
  }

  /** Of a candidate that passed the checks. {@code clean} is what the SVM says of it. */
  boolean hasNoBeats(Candidate candidate, boolean clean) {
    // Scaled up, a pause's P waves could pass for beats, and so could a sum of them.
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
                measurement.forRhythm(lead.observation()).detection(),
                inMicrovolts))
        && Hum.overWideBandDb(lead.unfiltered(), lead.observation().bands()) < LIFTED_HUM_DB;
  }

  /**
   * For a segment with no usable candidate: a lead with no beats, if half the live ones have none.
   */
  Optional<GradedCandidate> beatlessLead(List<GradedCandidate> graded) {
    List<GradedCandidate> beatless =
        graded.stream().filter(c -> c.candidate().live() && c.reason() == Reason.NO_BEATS).toList();
    return 2 * beatless.size() >= live.size() ? beatless.stream().findFirst() : Optional.empty();
  }
}

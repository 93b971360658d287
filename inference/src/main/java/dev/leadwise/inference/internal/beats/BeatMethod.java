package dev.leadwise.inference.internal.beats;

import dev.leadwise.features.checks.DeadStretch;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.models.BeatFusion;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.grading.Grader;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a segment's beats come from: all channels together, or the selected one alone.
 * Implementations are immutable.
 */
public interface BeatMethod {
  /**
   * A lead that recorded some of the segment, or all of it.
   *
   * @param stretches the dead stretches of its window
   * @param whole whether it passed the signal checks
   */
  record RecordedLead(Observation observation, List<DeadStretch> stretches, boolean whole) {}

  /** The method that the model was trained with. */
  static BeatMethod of(FeatureExtractor extractor) {
    BeatFusion fusion = extractor.fusion();
    return fusion == null ? new ChannelBeats(extractor) : new SharedBeats(extractor, fusion);
  }

  /**
   * Makes the leads of one heart ready to be measured.
   *
   * @return a channel for each kind that the model synthesizes; none with under two whole leads
   */
  List<Observation> observe(List<RecordedLead> leads, List<Bands> emg);

  /** How many of the segment's beats a candidate hides. */
  int hiddenBeats(Candidate candidate);

  /** The rate that a candidate supports, where not all its beats can be trusted. */
  Optional<Grader.Rate> rateOf(Candidate candidate, Grader grader);

  /** The segment's rate, where not all its beats can be trusted. */
  Optional<Grader.Rate> rateOf(
      GradedCandidate selected, List<GradedCandidate> eligible, Grader grader);

  /** The beats of a segment that is graded beats or better. */
  WindowBeats allBeats(GradedCandidate selected, List<GradedCandidate> eligible);

  /**
   * The beats that can be trusted in any other segment. {@code rate} is null without that grade.
   */
  WindowBeats trustedBeats(
      GradedCandidate selected, List<GradedCandidate> eligible, Grader.@Nullable Rate rate);
}

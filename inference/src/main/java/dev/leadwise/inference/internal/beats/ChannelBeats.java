package dev.leadwise.inference.internal.beats;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.Shapes;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.rate.TrustedIntervals;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.Synthesized;
import dev.leadwise.models.grading.Grader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The beats of models of format versions 1 and 2: each candidate is judged by its own, and those of
 * the selected one become the segment's.
 */
record ChannelBeats(FeatureExtractor extractor) implements BeatMethod {
  /** Nearer to a boundary than this, a beat might be listed by both segments. */
  private static final double CLEAR_OF_BOUNDARY_SECONDS = 0.075;

  @Override
  public List<Observation> observe(List<RecordedLead> leads, List<Bands> emg) {
    List<Observation> all = new ArrayList<>(Synthesis.whole(leads));
    int recorded = all.size();
    if (recorded < 2) {
      return List.of();
    }
    Synthesis synthesis = new Synthesis(all, emg, extractor);
    for (Synthesized kind : extractor.synthesized()) {
      all.add(
          switch (kind) {
            case PCA -> synthesis.pca(extractor.detector());
            case NLMS -> synthesis.nlms(extractor.detector());
            case COMBINED -> combined(synthesis, Synthesis.surest(all));
          });
    }
    return all.subList(recorded, all.size());
  }

  /**
   * Builds {@code COMBINED} from the guide's beats. If those are doubtful, builds it again from its
   * own beats, and keeps the surer of the two.
   */
  private static Observation combined(Synthesis synthesis, Observation guide) {
    Observation first = synthesis.combined(guide.detection().seconds()).orElse(guide);
    return guide.detection().certainty() >= Synthesis.SURE
        ? first
        : Synthesis.surest(
            List.of(first, synthesis.combined(first.detection().seconds()).orElse(first)));
  }

  @Override
  public int hiddenBeats(Candidate candidate) {
    return 0;
  }

  @Override
  public Optional<Grader.Rate> rateOf(Candidate candidate, Grader grader) {
    return candidate.rejected() == null
        ? grader.trustedRate(List.of(candidate.detection()))
        : Optional.empty();
  }

  /** The rate from a vote of the candidates, or else that of the surest candidate alone. */
  @Override
  public Optional<Grader.Rate> rateOf(
      GradedCandidate selected, List<GradedCandidate> eligible, Grader grader) {
    List<Detection> detections =
        eligible.stream()
            .filter(c -> c.reason() == null || c.reason() == Reason.ARTIFACT)
            .filter(c -> c.candidate().rejected() == null)
            .map(GradedCandidate::detection)
            .toList();
    if (selected.reason() == Reason.MISSING || detections.isEmpty()) {
      return Optional.empty();
    }
    return grader
        .trustedRate(detections)
        .or(
            () ->
                eligible.stream()
                    .map(GradedCandidate::rate)
                    .filter(Objects::nonNull)
                    .max(Comparator.comparingDouble(Grader.Rate::probability)));
  }

  @Override
  public WindowBeats allBeats(GradedCandidate selected, List<GradedCandidate> eligible) {
    List<Detection> usable =
        eligible.stream()
            .filter(GradedCandidate::hasBeats)
            .map(GradedCandidate::detection)
            .toList();
    return WindowBeats.unbroken(extractor.detector().marks(selected.detection(), usable));
  }

  /** The ends of the rate's trusted intervals, lined up on the selected channel's window. */
  @Override
  public WindowBeats trustedBeats(
      GradedCandidate selected, List<GradedCandidate> eligible, Grader.@Nullable Rate rate) {
    if (rate == null) {
      return WindowBeats.NONE;
    }
    TrustedIntervals found = rate.intervals();
    double[] rough = found.series().seconds();
    double[] marks = new Shapes(selected.candidate().window(), rough).aligned(rough);
    IntPredicate isTrusted =
        gap ->
            gap > 0
                && gap < marks.length
                && found.trust()[gap - 1] >= TrustedIntervals.TRUSTED
                && marks[gap - 1] > CLEAR_OF_BOUNDARY_SECONDS
                && marks[gap] < Window.SEGMENT_SECONDS - CLEAR_OF_BOUNDARY_SECONDS;
    return new WindowBeats(
        IntStream.range(0, marks.length)
            .filter(b -> isTrusted.test(b) || isTrusted.test(b + 1))
            .mapToObj(b -> new WindowBeats.Beat(marks[b], Double.NaN, isTrusted.test(b)))
            .toList(),
        false,
        WindowBeats.Joint.NONE);
  }
}

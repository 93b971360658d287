package dev.leadwise.inference.internal.beats;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.BeatProbability.Peak;
import dev.leadwise.features.checks.DeadStretch;
import dev.leadwise.features.fusion.BeatProposals;
import dev.leadwise.features.fusion.HeartBeats;
import dev.leadwise.features.fusion.ResidualEvidence;
import dev.leadwise.features.fusion.Witness;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.inference.internal.candidates.Candidate;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.models.BeatFusion;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.Synthesized;
import dev.leadwise.models.grading.Grader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One list of beats from all channels, against which each candidate is judged. The leads and {@code
 * COMBINED} are its witnesses. {@code PCA} and {@code NLMS} add nothing to it, so the network does
 * not run on them.
 */
public record SharedBeats(FeatureExtractor extractor, BeatFusion fusion) implements BeatMethod {
  /** A candidate supports the rate if it finds this share of the beats by itself. */
  private static final double RATE_SHARE = 0.9;

  /**
   * What the network finds in a segment, on each lead and on {@code COMBINED}.
   *
   * @param synthesis null with under two whole leads
   * @param combined null where that channel is not made
   */
  public record Detections(
      List<Witness> witnesses, @Nullable Synthesis synthesis, @Nullable Observation combined) {

    public static Detections of(
        List<RecordedLead> leads, List<Bands> emg, FeatureExtractor extractor) {
      List<Witness> witnesses = new ArrayList<>();
      for (RecordedLead lead : leads) {
        witnesses.add(witness(lead.observation(), lead.stretches(), true));
      }
      List<Observation> whole = Synthesis.whole(leads);
      if (whole.size() < 2 || extractor.synthesized().isEmpty()) {
        return new Detections(witnesses, null, null);
      }
      Synthesis synthesis = new Synthesis(whole, emg, extractor);
      if (!extractor.synthesized().contains(Synthesized.COMBINED)) {
        return new Detections(witnesses, synthesis, null);
      }
      // A combined channel is dead wherever any of its leads is.
      List<DeadStretch> stretches =
          leads.stream()
              .filter(RecordedLead::whole)
              .flatMap(lead -> lead.stretches().stream())
              .toList();
      Observation surest = Synthesis.surest(whole);
      Observation combined =
          synthesis
              .combined(BeatProposals.likelySeconds(witnesses))
              .orElseGet(() -> synthesis.pca(extractor.detector()));
      witnesses.add(witness(combined, stretches, false));
      if (surest.detection().certainty() < Synthesis.SURE) {
        // If the leads' beats are doubtful, combine again, guided by the first combination too.
        Observation second =
            synthesis.combined(BeatProposals.likelySeconds(witnesses)).orElse(combined);
        combined = Synthesis.surest(List.of(combined, second));
        witnesses.set(leads.size(), witness(combined, stretches, false));
      }
      return new Detections(witnesses, synthesis, combined);
    }

    private static Witness witness(
        Observation channel, List<DeadStretch> stretches, boolean recorded) {
      return new Witness(channel.bands(), channel.detection(), stretches, recorded);
    }
  }

  @Override
  public List<Observation> observe(List<RecordedLead> leads, List<Bands> emg) {
    if (leads.isEmpty()) {
      return List.of();
    }
    Detections detections = Detections.of(leads, emg, extractor);
    HeartBeats heart = fusion.fuse(detections.witnesses);
    leads.forEach(lead -> lead.observation().judgedAgainst(heart));
    Synthesis synthesis = detections.synthesis;
    if (synthesis == null) {
      return List.of();
    }
    BeatDetector residual = new ResidualEvidence(heart);
    return extractor.synthesized().stream()
        .map(
            kind ->
                switch (kind) {
                  case PCA -> synthesis.pca(residual);
                  case NLMS -> synthesis.nlms(residual);
                  case COMBINED -> requireNonNull(detections.combined);
                })
        .map(channel -> channel.judgedAgainst(heart))
        .toList();
  }

  @Override
  public int hiddenBeats(Candidate candidate) {
    return requireNonNull(candidate.observation().heart()).hiddenOn(candidate.detection());
  }

  @Override
  public Optional<Grader.Rate> rateOf(Candidate candidate, Grader grader) {
    HeartBeats heart = candidate.observation().heart();
    Witness witness = heart == null ? null : heart.witnessOf(candidate.detection());
    return heart == null || witness == null || heart.shareFoundBy(witness) < RATE_SHARE
        ? Optional.empty()
        : heart.intervals().flatMap(grader::trustedRate);
  }

  @Override
  public Optional<Grader.Rate> rateOf(
      GradedCandidate selected, List<GradedCandidate> eligible, Grader grader) {
    return heartOf(selected, eligible).flatMap(HeartBeats::intervals).flatMap(grader::trustedRate);
  }

  private static Optional<HeartBeats> heartOf(
      GradedCandidate selected, List<GradedCandidate> eligible) {
    return Stream.concat(Stream.of(selected), eligible.stream())
        .map(c -> c.candidate().observation().heart())
        .filter(Objects::nonNull)
        .findFirst();
  }

  @Override
  public WindowBeats allBeats(GradedCandidate selected, List<GradedCandidate> eligible) {
    return beats(heartOf(selected, eligible).orElseThrow(), 0);
  }

  @Override
  public WindowBeats trustedBeats(
      GradedCandidate selected, List<GradedCandidate> eligible, Grader.@Nullable Rate rate) {
    return heartOf(selected, eligible)
        .map(heart -> beats(heart, fusion.trusted()))
        .orElse(WindowBeats.NONE);
  }

  /** The beats and the intervals that reach that probability, and touch no loss. */
  private static WindowBeats beats(HeartBeats heart, double least) {
    List<Peak> all = heart.list().beats();
    double[] marks = heart.marks();
    IntPredicate isWhole = gap -> !heart.list().touchesLoss(gap) && heart.pInterval(gap) >= least;
    List<WindowBeats.Beat> beats = new ArrayList<>();
    for (int b = 0; b < marks.length; b++) {
      if (all.get(b).confidence() >= least) {
        beats.add(new WindowBeats.Beat(marks[b], all.get(b).confidence(), isWhole.test(b)));
      }
    }
    return new WindowBeats(beats, isWhole.test(marks.length), WindowBeats.Joint.SMOOTH);
  }
}

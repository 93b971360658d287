package dev.leadwise.features.fusion;

import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.beats.BeatProbability.Peak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Every moment of a window that may hold a beat, with what a model needs to judge it. It keeps no
 * samples. Immutable.
 */
public final class BeatProposals {
  public static final List<String> FEATURES = ProposalFeatures.NAMES;

  /** A beat is listed from this probability up. */
  private static final double LISTED = 0.5;

  private final double[] seconds;
  private final double[][] features;
  private final Visibility visibility;

  private final double likeness;

  /** Needs at least one witness. */
  public BeatProposals(List<Witness> witnesses) {
    List<Proposal> proposals = Proposal.of(witnesses);
    visibility = Visibility.of(witnesses);
    ProposalFeatures measured = new ProposalFeatures(proposals, witnesses, visibility.meanNoise());
    seconds = proposals.stream().mapToDouble(Proposal::seconds).toArray();
    features = new double[seconds.length][];
    Arrays.setAll(features, measured::of);

    likeness = measured.segmentLikeness();
  }

  /** A first guess at the beats, which needs no model. */
  public static double[] likelySeconds(List<Witness> witnesses) {
    return Proposal.likely(Proposal.of(witnesses)).stream().mapToDouble(Peak::seconds).toArray();
  }

  /** From the segment's start, rising, margins included. */
  public double[] seconds() {
    return seconds;
  }

  /** For each of {@link #seconds}, its {@link #FEATURES}. */
  public double[][] features() {
    return features;
  }

  /** {@code pBeat} gives a proposal's probability from its features. */
  public BeatList list(ToDoubleFunction<double[]> pBeat) {
    List<Peak> all = new ArrayList<>();
    for (int p = 0; p < seconds.length; p++) {
      all.add(new Peak(seconds[p], pBeat.applyAsDouble(features[p])));
    }
    List<Peak> beats = BeatProbability.beatsAmong(all, LISTED);
    all.removeAll(beats);
    return new BeatList(beats, all, visibility, likeness);
  }
}

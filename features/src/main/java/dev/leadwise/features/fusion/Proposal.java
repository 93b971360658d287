package dev.leadwise.features.fusion;

import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.beats.BeatProbability.Peak;
import dev.leadwise.features.beats.NoiseLevel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A moment at which some witness has a peak, with a vote from each witness that recorded it.
 *
 * @param votes the surest first
 * @param meanVote their mean confidence, in which the quieter count for more
 */
record Proposal(double seconds, List<Vote> votes, double meanVote) {
  /** Two channels mark a wide beat up to this far apart. */
  static final double SAME_BEAT_SECONDS = 0.12;

  /** A peak under this confidence only supports another. */
  private static final double LEAST_CONFIDENCE = 0.05;

  /** A sure peak counts at least this much, however many quiet channels lack it. */
  private static final double LONE_SHARE = 0.6;

  /**
   * One witness's confidence in the beat.
   *
   * @param seconds of its peak; NaN with none, and the confidence is then 0
   * @param noise its level at that moment
   */
  record Vote(Witness witness, double seconds, double confidence, double noise) {}

  private record WitnessPeak(int witness, Peak peak, double weight) {}

  /** The proposals in order of time. The peaks with the most weight absorb those near them. */
  static List<Proposal> of(List<Witness> witnesses) {
    List<WitnessPeak> witnessPeaks = new ArrayList<>();
    for (int w = 0; w < witnesses.size(); w++) {
      Witness witness = witnesses.get(w);
      BeatProbability.Peaks peaks = witness.evidence().peaks();
      for (List<Peak> kind : List.of(peaks.beats(), peaks.doubts())) {
        for (Peak peak : kind) {
          if (witness.sees(peak.seconds())) {
            double quiet = NoiseLevel.weight(witness.noiseAt(peak.seconds()));
            witnessPeaks.add(
                new WitnessPeak(w, peak, peak.confidence() * peak.confidence() * quiet));
          }
        }
      }
    }
    witnessPeaks.sort(Comparator.comparingDouble(found -> -found.weight));
    List<List<WitnessPeak>> groups = new ArrayList<>();
    for (WitnessPeak found : witnessPeaks) {
      List<WitnessPeak> group = nearest(groups, found.peak.seconds());
      if (group != null) {
        group.add(found);
      } else if (found.peak.confidence() >= LEAST_CONFIDENCE) {
        groups.add(new ArrayList<>(List.of(found)));
      }
    }
    List<Proposal> proposals = new ArrayList<>();
    groups.forEach(group -> proposals.add(of(group, witnesses)));
    proposals.sort(Comparator.comparingDouble(Proposal::seconds));
    return proposals;
  }

  private static @Nullable List<WitnessPeak> nearest(
      List<List<WitnessPeak>> groups, double seconds) {
    List<WitnessPeak> nearest = null;
    double least = SAME_BEAT_SECONDS;
    for (List<WitnessPeak> group : groups) {
      double apart = Math.abs(group.get(0).peak.seconds() - seconds);
      if (apart < least) {
        least = apart;
        nearest = group;
      }
    }
    return nearest;
  }

  private static Proposal of(List<WitnessPeak> group, List<Witness> witnesses) {
    @Nullable Peak[] peaks = new Peak[witnesses.size()];
    double moment = 0;
    double total = 0;
    for (WitnessPeak found : group) {
      if (peaks[found.witness] == null) {
        peaks[found.witness] = found.peak;
        moment += found.weight * found.peak.seconds();
        total += found.weight;
      }
    }
    double seconds = moment / total;
    List<Vote> votes = new ArrayList<>();
    double confidences = 0;
    double weights = 0;
    for (int w = 0; w < peaks.length; w++) {
      Witness witness = witnesses.get(w);
      Peak peak = peaks[w];
      if (peak != null || witness.sees(seconds)) {
        Vote vote =
            new Vote(
                witness,
                peak == null ? Double.NaN : peak.seconds(),
                peak == null ? 0 : peak.confidence(),
                witness.noiseAt(seconds));
        votes.add(vote);
        double weight = NoiseLevel.weight(vote.noise);
        confidences += weight * vote.confidence;
        weights += weight;
      }
    }
    votes.sort(Comparator.comparingDouble(vote -> 0.01 * vote.noise - vote.confidence));
    return new Proposal(seconds, votes, confidences / weights);
  }

  /** A first guess at its probability, before any perceptron. */
  Peak guess() {
    Vote surest = votes.get(0);
    return new Peak(
        seconds,
        Math.max(meanVote, LONE_SHARE * surest.confidence * (1 - surest.noise * surest.noise / 2)));
  }

  /** Those that the first guess takes as beats, in the order of time. */
  static List<Peak> likely(List<Proposal> proposals) {
    return BeatProbability.beatsAmong(proposals.stream().map(Proposal::guess).toList(), 0.45);
  }
}

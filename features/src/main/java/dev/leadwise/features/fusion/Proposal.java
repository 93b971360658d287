package dev.leadwise.features.fusion;

import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.beats.BeatProbability.Peak;
import dev.leadwise.features.beats.NoiseLevel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A moment at which some witness has a peak, with what each of those that recorded it says.
 *
 * @param testimonies the surest first
 * @param vote their mean confidence, in which the quieter count for more
 */
record Proposal(double seconds, List<Testimony> testimonies, double vote) {
  /** Two channels mark a wide beat up to this far apart. */
  static final double SAME_BEAT_SECONDS = 0.12;

  /** A peak under this confidence only supports another. */
  private static final double LEAST_CONFIDENCE = 0.05;

  /** A sure peak counts at least this much, however many quiet channels lack it. */
  private static final double LONE_SHARE = 0.6;

  /**
   * What one witness says.
   *
   * @param seconds of its peak; NaN with none, and the confidence is then 0
   * @param noise its level at that moment
   */
  record Testimony(Witness witness, double seconds, double confidence, double noise) {}

  private record Sighting(int witness, Peak peak, double weight) {}

  /** The proposals in order of time. The peaks with the most weight absorb those near them. */
  static List<Proposal> of(List<Witness> witnesses) {
    List<Sighting> sightings = new ArrayList<>();
    for (int w = 0; w < witnesses.size(); w++) {
      Witness witness = witnesses.get(w);
      BeatProbability.Peaks peaks = witness.evidence().peaks();
      for (List<Peak> kind : List.of(peaks.beats(), peaks.doubts())) {
        for (Peak peak : kind) {
          if (witness.sees(peak.seconds())) {
            double quiet = NoiseLevel.weight(witness.noiseAt(peak.seconds()));
            sightings.add(new Sighting(w, peak, peak.confidence() * peak.confidence() * quiet));
          }
        }
      }
    }
    sightings.sort(Comparator.comparingDouble(sighting -> -sighting.weight));
    List<List<Sighting>> groups = new ArrayList<>();
    for (Sighting sighting : sightings) {
      List<Sighting> group = nearest(groups, sighting.peak.seconds());
      if (group != null) {
        group.add(sighting);
      } else if (sighting.peak.confidence() >= LEAST_CONFIDENCE) {
        groups.add(new ArrayList<>(List.of(sighting)));
      }
    }
    List<Proposal> proposals = new ArrayList<>();
    groups.forEach(group -> proposals.add(of(group, witnesses)));
    proposals.sort(Comparator.comparingDouble(Proposal::seconds));
    return proposals;
  }

  private static @Nullable List<Sighting> nearest(List<List<Sighting>> groups, double seconds) {
    List<Sighting> nearest = null;
    double least = SAME_BEAT_SECONDS;
    for (List<Sighting> group : groups) {
      double apart = Math.abs(group.get(0).peak.seconds() - seconds);
      if (apart < least) {
        least = apart;
        nearest = group;
      }
    }
    return nearest;
  }

  private static Proposal of(List<Sighting> group, List<Witness> witnesses) {
    @Nullable Peak[] peaks = new Peak[witnesses.size()];
    double moment = 0;
    double total = 0;
    for (Sighting sighting : group) {
      if (peaks[sighting.witness] == null) {
        peaks[sighting.witness] = sighting.peak;
        moment += sighting.weight * sighting.peak.seconds();
        total += sighting.weight;
      }
    }
    double seconds = moment / total;
    List<Testimony> testimonies = new ArrayList<>();
    double votes = 0;
    double weights = 0;
    for (int w = 0; w < peaks.length; w++) {
      Witness witness = witnesses.get(w);
      Peak peak = peaks[w];
      if (peak != null || witness.sees(seconds)) {
        Testimony said =
            new Testimony(
                witness,
                peak == null ? Double.NaN : peak.seconds(),
                peak == null ? 0 : peak.confidence(),
                witness.noiseAt(seconds));
        testimonies.add(said);
        double weight = NoiseLevel.weight(said.noise);
        votes += weight * said.confidence;
        weights += weight;
      }
    }
    testimonies.sort(Comparator.comparingDouble(said -> 0.01 * said.noise - said.confidence));
    return new Proposal(seconds, testimonies, votes / weights);
  }

  /** A first guess at its probability, before any perceptron. */
  Peak guess() {
    Testimony surest = testimonies.get(0);
    return new Peak(
        seconds,
        Math.max(vote, LONE_SHARE * surest.confidence * (1 - surest.noise * surest.noise / 2)));
  }

  /** Those that the first guess takes as beats, in the order of time. */
  static List<Peak> likely(List<Proposal> proposals) {
    return BeatProbability.beatsAmong(proposals.stream().map(Proposal::guess).toList(), 0.45);
  }
}

package dev.leadwise.features.fusion;

import dev.leadwise.features.beats.BeatProbability.Peak;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.NoiseLevel;
import dev.leadwise.features.fusion.Proposal.Vote;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The evidence for and against a proposed beat. No feature compares its interval with the others,
 * or its shape with the usual one, so early beats and second shapes are not penalised.
 */
final class ProposalFeatures {
  private static final List<String> OF_A_WITNESS =
      List.of("confidence", "noise_level", "size", "certainty");

  static final List<String> NAMES =
      Stream.of(
              Stream.of("surest_", "second_", "quietest_")
                  .flatMap(which -> OF_A_WITNESS.stream().map(name -> which + name)),
              Stream.of(
                  "vote",
                  "least_confidence",
                  "mean_confidence",
                  "surest_lead",
                  "second_lead",
                  "leads",
                  "surest_likeness",
                  "joint_likeness",
                  "third_likeness",
                  "highest_contrast",
                  "lead_contrast",
                  "spread",
                  "ventricular_level",
                  "time_to_loss",
                  "time_since_beat",
                  "time_to_beat",
                  "rival",
                  "segment_vote",
                  "segment_doubt",
                  "segment_likeness",
                  "segment_noise_level"))
          .flatMap(names -> names)
          .toList();

  /** The count of leads is capped here. More add little, and no training scene has more. */
  static final int MOST_LEADS = 12;

  private static final double FAR_SECONDS = 2;
  private static final double RIVAL_SECONDS = 0.3;

  private final List<Proposal> proposals;
  private final List<Peak> likely;
  private final boolean[] isLikely;
  private final double[] times;
  private final double[][] likeness;
  private final Map<Witness, Likeness> likenessOn = new HashMap<>();

  private final double segmentVote;
  private final double segmentDoubt;
  private final double segmentLikeness;
  private final double segmentNoise;

  /** {@code noise} is the least level among the witnesses, at each step that one recorded. */
  ProposalFeatures(List<Proposal> proposals, List<Witness> witnesses, double noise) {
    this.proposals = proposals;
    likely = Proposal.likely(proposals);
    segmentNoise = noise;

    isLikely = new boolean[proposals.size()];
    for (int p = 0, next = 0; p < isLikely.length && next < likely.size(); p++) {
      isLikely[p] = proposals.get(p).seconds() == likely.get(next).seconds();
      next += isLikely[p] ? 1 : 0;
    }
    times = proposals.stream().mapToDouble(Proposal::seconds).toArray();
    Likeness joint =
        new Likeness(
            times,
            witnesses.stream().map(Witness::window).toList(),
            witnesses.stream()
                .mapToDouble(w -> Math.sqrt(NoiseLevel.weight(w.meanNoise())) / w.beatSize())
                .toArray());
    likeness = new double[times.length][];
    Arrays.setAll(likeness, p -> joint.best(p, other -> isLikely[other]));
    double votes = 0;
    double alike = 0;
    double doubts = 0;
    for (int p = 0; p < isLikely.length; p++) {
      double vote = proposals.get(p).meanVote();
      votes += isLikely[p] ? vote : 0;
      alike += isLikely[p] ? likeness[p][0] : 0;
      doubts += isLikely[p] ? 0 : vote;
    }
    int count = Math.max(1, likely.size());
    segmentVote = votes / count;
    segmentLikeness = alike / count;
    segmentDoubt = doubts / count;
  }

  /** The mean, over the likely beats, of each one's best correlation with another. */
  double segmentLikeness() {
    return segmentLikeness;
  }

  /** In the order of {@link #NAMES}. A lone witness is also the second and the quietest. */
  double[] of(int index) {
    Proposal proposal = proposals.get(index);
    double seconds = proposal.seconds();
    List<Vote> all = proposal.votes();
    double[] sizes = new double[all.size()];
    double[] surestLeads = new double[2];
    int leads = 0;
    int quietest = 0;
    double highestContrast = Double.NEGATIVE_INFINITY;
    double leadContrast = 0;
    double spread = 0;
    double confidences = 0;
    double ventricular = 0;
    for (int w = 0; w < sizes.length; w++) {
      Vote vote = all.get(w);
      Witness witness = vote.witness();
      sizes[w] =
          Math.log(0.01 + Witness.deflection(witness.window(), seconds) / witness.beatSize());
      double contrast = sizes[w] - Math.log(NoiseLevel.power(vote.noise())) / 2;
      highestContrast = Math.max(highestContrast, contrast);
      quietest = vote.noise() < all.get(quietest).noise() ? w : quietest;
      spread += vote.confidence() > 0 ? vote.confidence() * Math.abs(vote.seconds() - seconds) : 0;
      confidences += vote.confidence();
      ventricular += witness.evidence().ventricular()[Detection.Evidence.stepAt(seconds)];
      if (witness.recorded()) {
        Arrays.fill(surestLeads, Math.min(leads++, 2), 2, vote.confidence());
        leadContrast += contrast;
      }
    }
    double[] features = new double[NAMES.size()];
    int f = 0;
    for (int w : new int[] {0, Math.min(1, sizes.length - 1), quietest}) {
      features[f++] = logOdds(all.get(w).confidence());
      features[f++] = all.get(w).noise();
      features[f++] = sizes[w];
      features[f++] = logOdds(all.get(w).witness().certainty());
    }
    Vote surest = all.get(0);
    double[] others = {
      logOdds(proposal.meanVote()),
      logOdds(all.get(sizes.length - 1).confidence()),
      logOdds(confidences / sizes.length),
      logOdds(surestLeads[0]),
      logOdds(surestLeads[1]),
      Math.log(Math.max(1, Math.min(MOST_LEADS, leads))),
      nearOne(
          likenessOn.computeIfAbsent(surest.witness(), w -> new Likeness(times, w.window()))
              .best(index, other -> isLikely[other])[0]),
      nearOne(likeness[index][0]),
      nearOne(likeness[index][2]),
      highestContrast,
      leadContrast / Math.max(1, leads),
      Math.sqrt(spread / sizes.length),
      Math.sqrt(ventricular / sizes.length),
      Math.min(0.5, surest.witness().secondsToLoss(seconds)),
      Math.log(timeToLikely(seconds, -1)),
      Math.log(timeToLikely(seconds, 1)),
      rival(index),
      logOdds(segmentVote),
      Math.log(0.01 + segmentDoubt),
      nearOne(segmentLikeness),
      segmentNoise
    };
    System.arraycopy(others, 0, features, f, others.length);
    return features;
  }

  /** A T wave follows a beat closely, and a pacing spike or a P wave comes just before one. */
  private double timeToLikely(double seconds, int direction) {
    double nearest = FAR_SECONDS;
    for (Peak beat : likely) {
      double apart = direction * (beat.seconds() - seconds);
      nearest = apart > 0 ? Math.min(nearest, apart) : nearest;
    }
    return nearest;
  }

  /** The highest vote among the proposals that are too close to this one for both to be beats. */
  private double rival(int index) {
    double highest = 0;
    for (int p = Math.max(0, index - 2); p < Math.min(proposals.size(), index + 3); p++) {
      double apart = Math.abs(proposals.get(p).seconds() - proposals.get(index).seconds());
      if (p != index && apart < RIVAL_SECONDS) {
        highest = Math.max(highest, proposals.get(p).meanVote());
      }
    }
    return highest;
  }

  /** Spreads out the values near 0 and near 1. */
  static double logOdds(double confidence) {
    return Math.log((confidence + 0.02) / (1.02 - confidence));
  }

  static double nearOne(double correlation) {
    return -Math.log(1.02 - correlation);
  }
}

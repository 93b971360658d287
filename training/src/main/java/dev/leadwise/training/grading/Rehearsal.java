package dev.leadwise.training.grading;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.models.grading.Perceptron;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes synthetic examples of the cause rhythm. A refit has no ventricular recordings, and would
 * otherwise forget that cause.
 */
final class Rehearsal {
  private static final int ROWS = 300;
  private static final int MOST_TRIES = 400;

  /** The size of a random step, as a share of each feature's SD. */
  private static final double STEP = 0.25;

  /** A feature stays within this many SDs of its mean. */
  private static final double REACH = 3;

  private Rehearsal() {}

  /** Features that the perceptron calls rhythm, found by climbing at random from known ones. */
  static List<TrainingRow> ofRhythm(Perceptron cause, List<TrainingRow> known, long seed) {
    SeededRandom random = SeededRandom.numbered(seed, 2);
    List<TrainingRow> rows = new ArrayList<>();
    for (int r = 0; r < ROWS; r++) {
      double[] features = random.oneOf(known).features();
      double reached = rhythmLogit(cause, features);
      double goal = random.uniform(0, 6);
      for (int tries = 0; tries < MOST_TRIES && reached < goal; tries++) {
        double[] moved = features.clone();
        for (int f = 0; f < moved.length; f++) {
          double z = (moved[f] - cause.means()[f]) / cause.scales()[f] + STEP * random.gaussian();
          moved[f] = cause.means()[f] + cause.scales()[f] * Math.max(-REACH, Math.min(REACH, z));
        }
        double logit = rhythmLogit(cause, moved);
        features = logit > reached ? moved : features;
        reached = Math.max(reached, logit);
      }
      rows.add(new TrainingRow(features, cause.probabilities(features)));
    }
    return rows;
  }

  private static double rhythmLogit(Perceptron cause, double[] features) {
    return cause.apply(features)[Cause.RHYTHM.index()];
  }
}

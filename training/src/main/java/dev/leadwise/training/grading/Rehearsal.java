package dev.leadwise.training.grading;

import dev.leadwise.datasets.simulation.Draw;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.models.grading.Perceptron;
import java.util.ArrayList;
import java.util.List;

/**
 * Stands in for the ventricular recordings, which a refit does not have. Without them, nothing
 * would keep it from forgetting the cause rhythm.
 */
final class Rehearsal {
  private static final int ROWS = 300;
  private static final int MOST_TRIES = 400;

  /** Of each feature's SD. */
  private static final double STEP = 0.25;

  /** A feature stays within this many SDs of its mean. */
  private static final double REACH = 3;

  private Rehearsal() {}

  /** Features that the perceptron calls rhythm, found by climbing at random from known ones. */
  static List<TrainingRow> ofRhythm(Perceptron cause, List<TrainingRow> known, long seed) {
    Draw draw = Draw.numbered(seed, 2);
    List<TrainingRow> rows = new ArrayList<>();
    for (int r = 0; r < ROWS; r++) {
      double[] features = draw.oneOf(known).features();
      double reached = rhythmLogit(cause, features);
      double goal = draw.uniform(0, 6);
      for (int tries = 0; tries < MOST_TRIES && reached < goal; tries++) {
        double[] moved = features.clone();
        for (int f = 0; f < moved.length; f++) {
          double z = (moved[f] - cause.means()[f]) / cause.scales()[f] + STEP * draw.gaussian();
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

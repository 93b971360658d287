package dev.leadwise.features.quality;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.BeatPairs;
import dev.leadwise.features.fusion.HeartBeats;
import java.util.List;

/** Features of the heart's one list of beats, and of a candidate's part in it. */
final class HeartEvidence {
  /**
   * Probabilities are kept this far from 0 and 1, so that extreme odds do not outweigh the other
   * features.
   */
  private static final double FLOOR = 0.004;

  static final List<Feature> FEATURES =
      List.of(
          new Feature(
              "list_log_odds",
              o -> {
                double p = heart(o).pAllRight();
                return Math.log((p + FLOOR) / (1 - p + FLOOR));
              }),
          new Feature("list_probability", o -> heart(o).pAllRight()),
          new Feature("list_likeness", o -> BeatEvidence.nearOne(heart(o).likenessOn(o.window()))),
          new Feature("witness", o -> heart(o).witnessOf(o.detection()) == null ? 0 : 1),
          new Feature("combined", o -> heart(o).isCombined(o.detection()) ? 1 : 0),
          new Feature("several_witnesses", o -> heart(o).witnesses().size() > 1 ? 1 : 0),
          new Feature(
              "unmatched_beats",
              o -> Math.log1p(BeatPairs.unmatched(o.detection().seconds(), o.beatSeconds()))));

  private HeartEvidence() {}

  private static HeartBeats heart(Observation observation) {
    return requireNonNull(observation.heart());
  }
}

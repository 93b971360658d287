package dev.leadwise.models;

import dev.leadwise.features.fusion.BeatList;
import dev.leadwise.features.fusion.BeatProposals;
import dev.leadwise.features.fusion.HeartBeats;
import dev.leadwise.features.fusion.Witness;
import dev.leadwise.models.grading.Perceptron;
import java.util.List;

/**
 * What makes one list of beats from the evidence of all channels. Immutable.
 *
 * @param trusted the least probability of a beat or an interval that is trusted by itself
 * @param beat whether a proposal is a true beat
 * @param gap whether no beat is missing between two listed ones
 * @param list whether all beats of a segment are true, and all its gaps empty
 */
public record BeatFusion(double trusted, Perceptron beat, Perceptron gap, Perceptron list) {
  public BeatFusion {
    if (!(trusted >= 0.5 && trusted <= 1)) {
      throw new IllegalArgumentException("the threshold of a trusted beat is out of range");
    }
    beat.check("beat", BeatProposals.FEATURES, 1);
    gap.check("gap", BeatList.GAP_FEATURES, 1);
    list.check("list", BeatList.FEATURES, 1);
  }

  /** Needs at least one witness. */
  public HeartBeats fuse(List<Witness> witnesses) {
    return new HeartBeats(
        witnesses,
        new BeatProposals(witnesses).list(beat::probability),
        gap::probability,
        list::probability);
  }
}

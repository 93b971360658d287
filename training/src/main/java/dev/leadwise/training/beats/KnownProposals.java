package dev.leadwise.training.beats;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.beats.BeatPairs;
import dev.leadwise.features.fusion.BeatList;
import dev.leadwise.features.fusion.BeatProposals;
import dev.leadwise.features.fusion.Witness;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.beats.BeatMethod;
import dev.leadwise.inference.internal.beats.SharedBeats;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.grading.Perceptron;
import dev.leadwise.training.examples.LabelRule;
import dev.leadwise.training.grading.TrainingRow;
import dev.leadwise.training.scenes.Scene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The beats that are proposed in one window, with the truth.
 *
 * @param truth from the segment's start
 * @param lost the stretches in which no beat can be found
 * @param beating false where there is no heart, or one whose beats cannot be counted
 */
public record KnownProposals(
    BeatProposals proposals,
    ReferenceBeats truth,
    List<ReferenceBeats.Span> lost,
    boolean beating) {

  /** Near the reference's unmarked stretches, a beat may be marked just inside one. */
  private static final double REACH_SECONDS = 0.15;

  /** Empty where nothing is known of its beats. */
  static Optional<KnownProposals> of(Scene scene, FeatureExtractor extractor) {
    List<BeatMethod.RecordedLead> leads = scene.leads(extractor.detector());
    List<Witness> witnesses = SharedBeats.Detections.of(leads, List.of(), extractor).witnesses();
    boolean fibrillates =
        scene.shareThatIs(1) > 0.9
            && witnesses.stream().map(Witness::detection).noneMatch(LabelRule::isCountable);
    boolean beating = scene.hasHeart() && !fibrillates;
    ReferenceBeats truth = beating ? scene.beats() : new ReferenceBeats(new double[0]);
    return truth.covers(4, 6)
        ? Optional.of(
            new KnownProposals(new BeatProposals(witnesses), truth, scene.lost(), beating))
        : Optional.empty();
  }

  /** Each proposal of the segment is true if it matches a true beat. */
  List<TrainingRow> beatRows() {
    double[] seconds = proposals.seconds();
    return IntStream.range(0, seconds.length)
        .filter(p -> Window.inSegment(seconds[p]))
        .filter(p -> truth.covers(seconds[p] - REACH_SECONDS, seconds[p] + REACH_SECONDS))
        .mapToObj(
            p ->
                new TrainingRow(
                    proposals.features()[p],
                    Double.isNaN(BeatPairs.partner(seconds[p], seconds, truth.seconds())) ? 0 : 1))
        .toList();
  }

  /** Each gap is empty if every true beat in it matches a listed one. */
  List<TrainingRow> gapRows(Perceptron beat) {
    BeatList list = proposals.list(beat::probability);
    double[] listed = list.seconds();
    List<TrainingRow> rows = new ArrayList<>();
    for (int gap = 0; gap < list.gaps(); gap++) {
      double from = list.startOf(gap);
      double to = list.endOf(gap);
      if (to > from && !list.hasLoss(gap) && truth.covers(from, to)) {
        boolean empty = beating && areListed(from, to, listed);
        rows.add(new TrainingRow(list.gapFeatures(gap), empty ? 1 : 0));
      }
    }
    return rows;
  }

  /** One row for the whole list, or none where a loss or the reference leaves a part unknown. */
  List<TrainingRow> listRows(Perceptron beat, Perceptron gap) {
    BeatList list = proposals.list(beat::probability);
    if (list.hasLoss() || !truth.covers(0, Window.SEGMENT_SECONDS)) {
      return List.of();
    }
    double[] listed = list.seconds();
    double[] claimed = Arrays.stream(listed).filter(Window::inSegment).toArray();
    boolean right =
        beating
            && BeatPairs.allMatch(claimed, listed, truth.seconds())
            && areListed(0, Window.SEGMENT_SECONDS, listed);
    return List.of(new TrainingRow(list.features(list.pEmpty(gap::probability)), right ? 1 : 0));
  }

  private boolean areListed(double from, double to, double[] listed) {
    double[] inside = Arrays.stream(truth.between(from, to)).filter(this::isWhole).toArray();
    return BeatPairs.allMatch(inside, truth.seconds(), listed);
  }

  /**
   * Whether a beat is clear of every loss. One that a loss cuts is never listed, and does not count
   * as missed.
   */
  private boolean isWhole(double seconds) {
    return new ReferenceBeats(new double[0], lost)
        .covers(seconds - 2 * Witness.CUT_SECONDS, seconds + 2 * Witness.CUT_SECONDS);
  }
}

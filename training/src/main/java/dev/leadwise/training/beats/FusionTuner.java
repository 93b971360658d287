package dev.leadwise.training.beats;

import dev.leadwise.models.BeatFusion;
import dev.leadwise.models.grading.Perceptron;
import dev.leadwise.training.grading.PerceptronFitter;
import dev.leadwise.training.grading.TrainingRow;
import java.util.List;
import java.util.function.Function;

/**
 * Trains a {@link BeatFusion} further on a user's recordings, mixed with scenes so that it forgets
 * nothing.
 */
public record FusionTuner(BeatFusion start, long seed) {
  private static final int STEPS = 1500;
  private static final double LEARNING_RATE = 0.001;

  public BeatFusion tune(List<KnownProposals> examples) {
    PerceptronFitter fitter = new PerceptronFitter(true, STEPS, LEARNING_RATE, seed);
    Perceptron beat = fitter.tune(start.beat(), rows(examples, KnownProposals::beatRows));
    Perceptron gap = fitter.tune(start.gap(), rows(examples, known -> known.gapRows(beat)));
    Perceptron list = fitter.tune(start.list(), rows(examples, known -> known.listRows(beat, gap)));
    return new BeatFusion(start.trusted(), beat, gap, list);
  }

  private static List<TrainingRow> rows(
      List<KnownProposals> examples, Function<KnownProposals, List<TrainingRow>> rows) {
    return examples.stream().flatMap(known -> rows.apply(known).stream()).toList();
  }
}

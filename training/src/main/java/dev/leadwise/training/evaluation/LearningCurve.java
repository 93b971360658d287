package dev.leadwise.training.evaluation;

import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.Wording;
import dev.leadwise.training.examples.Example;
import dev.leadwise.training.fitting.Fold;
import dev.leadwise.training.fitting.Scored;
import dev.leadwise.training.fitting.SvmTrainer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a refit gains over the shipped model from ten minutes of the sets, from an hour, and from
 * all.
 */
public final class LearningCurve {
  private static final int SEGMENTS_IN_A_MINUTE = 6;

  private LearningCurve() {}

  /**
   * A sentence for the shipped model and for each amount, on the subjects that the folds hold out.
   */
  public static List<String> of(
      List<Fold> folds, SvmTrainer svmTrainer, CrossValidation validation) {
    List<String> lines = new ArrayList<>();
    lines.add(
        line("With no refit", HeldOutPrediction.Learner.SHIPPED.scored(validation.predictions())));
    for (int minutes : new int[] {10, 60}) {
      List<List<Example>> samples =
          folds.stream().map(fold -> sample(fold.training(), minutes, svmTrainer.seed())).toList();
      if (IntStream.range(0, folds.size())
          .allMatch(f -> samples.get(f).size() < folds.get(f).training().size())) {
        lines.add(
            line(
                "From " + minutes + " minutes",
                IntStream.range(0, folds.size())
                    .boxed()
                    .flatMap(
                        f ->
                            svmTrainer
                                .fit(samples.get(f), share -> {})
                                .score(folds.get(f).heldOut())
                                .stream())
                    .toList()));
      }
    }
    lines.add(
        line(
            "From all of the other subjects",
            HeldOutPrediction.Learner.SVM.scored(validation.predictions())));
    return lines;
  }

  private static String line(String amount, List<Scored> heldOut) {
    double auroc = Scored.auroc(heldOut);
    return "%s: %s%s of the examples right."
        .formatted(
            amount,
            Double.isNaN(auroc) ? "" : "AUROC " + Text.number(auroc, 4) + ", and ",
            Wording.share(
                heldOut.stream().filter(s -> (s.score() >= 0.5) == s.example().clean()).count(),
                heldOut.size()));
  }

  /**
   * The simulated examples, and the recorded ones of that many minutes' worth of random segments.
   */
  private static List<Example> sample(List<Example> examples, int minutes, long seed) {
    Function<Example.Origin, String> place = origin -> origin.recording() + " " + origin.segment();
    List<String> segments =
        new ArrayList<>(
            examples.stream()
                .map(Example::origin)
                .filter(Objects::nonNull)
                .map(place)
                .distinct()
                .toList());
    Collections.shuffle(segments, new Random(seed));
    Set<String> kept =
        Set.copyOf(segments.subList(0, Math.min(segments.size(), minutes * SEGMENTS_IN_A_MINUTE)));
    return examples.stream()
        .filter(e -> e.origin() == null || kept.contains(place.apply(e.origin())))
        .toList();
  }
}

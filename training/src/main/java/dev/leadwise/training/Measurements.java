package dev.leadwise.training;

import dev.leadwise.models.Measurement;
import java.util.List;

/**
 * What a trained model measures, and what stands in for that on each subject that it learnt from.
 *
 * @param key of the stage that made them
 * @param folds empty unless the network is adapted
 */
public record Measurements(String key, Measurement whole, List<HeldOut> folds) {
  /** A measurement that has learnt from none of these subjects. */
  public record HeldOut(List<String> subjects, Measurement measurement) {}

  /** The one to score that subject with. */
  public Measurement without(String subject) {
    return folds.stream()
        .filter(fold -> fold.subjects.contains(subject))
        .map(HeldOut::measurement)
        .findFirst()
        .orElse(whole);
  }

  List<List<String>> subjectsByFold() {
    return folds.stream().map(HeldOut::subjects).toList();
  }
}

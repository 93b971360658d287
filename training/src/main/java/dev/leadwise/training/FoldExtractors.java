package dev.leadwise.training;

import dev.leadwise.models.FeatureExtractor;
import java.util.List;

/**
 * A trained model's feature extractor, and for each training subject one that has not learnt from
 * that subject.
 *
 * @param key of the stage that made them
 * @param folds empty unless the network is adapted
 */
public record FoldExtractors(String key, FeatureExtractor whole, List<HeldOut> folds) {
  /** An extractor that has learnt from none of these subjects. */
  public record HeldOut(List<String> subjects, FeatureExtractor extractor) {}

  /** The extractor to score that subject with. */
  public FeatureExtractor without(String subject) {
    return folds.stream()
        .filter(fold -> fold.subjects.contains(subject))
        .map(HeldOut::extractor)
        .findFirst()
        .orElse(whole);
  }

  List<List<String>> subjectsByFold() {
    return folds.stream().map(HeldOut::subjects).toList();
  }
}

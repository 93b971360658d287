package dev.leadwise.features.quality;

import dev.leadwise.features.signal.Samples;
import java.util.List;
import java.util.stream.Stream;

/** Every feature that a model can name. */
public final class Features {
  /** m1 to m9 of Lázaro et al. 2020, section II-C. */
  public static final List<Feature> PAPER =
      List.of(
          new Feature("shannon_entropy", o -> Histogram.entropy(o.standardized())),
          new Feature("multiscale_entropy", o -> MultiscaleEntropy.of(o.standardized())),
          new Feature("power_ratio", o -> o.spectrum().powerRatio()),
          new Feature("self_correlation", o -> o.spectrum().selfCorrelation()),
          new Feature("imf_entropy", o -> Histogram.entropy(o.imfEnergy())),
          new Feature("imf_mean", o -> Samples.mean(o.imfEnergy())),
          new Feature("imf_variance", o -> Samples.variance(o.imfEnergy())),
          new Feature("skewness", o -> Histogram.skewness(o.standardized())),
          new Feature("kurtosis", o -> Histogram.kurtosis(o.standardized())));

  /** The features that need a detector which says how sure it is. */
  public static final List<Feature> EVIDENCE = BeatEvidence.FEATURES;

  /** Kurtosis has a long tail, which its logarithm draws in. */
  private static final Feature LOG_KURTOSIS =
      new Feature("log_kurtosis", o -> Math.log(Histogram.kurtosis(o.standardized())));

  /** Those that work with any detector, beyond the paper's. A new one is added here. */
  private static final List<Feature> MORE = List.of(LOG_KURTOSIS);

  public static final List<Feature> ALL =
      Stream.of(PAPER, MORE, EVIDENCE).flatMap(List::stream).toList();

  private Features() {}

  /**
   * The feature of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Feature named(String name) {
    for (Feature feature : ALL) {
      if (feature.name().equals(name)) {
        return feature;
      }
    }
    throw new IllegalArgumentException(
        "There is no feature \"%s\"; %s."
            .formatted(
                name,
                Spelling.hint(name, ALL.stream().map(Feature::name).toList(), "the features are")));
  }
}

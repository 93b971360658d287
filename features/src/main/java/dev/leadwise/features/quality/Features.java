package dev.leadwise.features.quality;

import dev.leadwise.features.signal.Samples;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every feature that a model can name. */
public final class Features {
  /** m1 to m9 of Lázaro et al. 2020, section II-C. */
  public static final List<Feature> PAPER =
      List.of(
          new Feature("shannon_entropy", o -> Histogram.entropy(o.full().samples())),
          new Feature("multiscale_entropy", o -> MultiscaleEntropy.of(o.full().samples())),
          new Feature("power_ratio", o -> o.full().spectrum().powerRatio()),
          new Feature("self_correlation", o -> o.full().spectrum().selfCorrelation()),
          new Feature("imf_entropy", o -> Histogram.entropy(o.full().imfEnergy())),
          new Feature("imf_mean", o -> Samples.mean(o.full().imfEnergy())),
          new Feature("imf_variance", o -> Samples.variance(o.full().imfEnergy())),
          new Feature("skewness", o -> Histogram.skewness(o.full().samples())),
          new Feature("kurtosis", o -> Histogram.kurtosis(o.full().samples())));

  /** The features that need a detector which says how sure it is. */
  public static final List<Feature> EVIDENCE = BeatEvidence.FEATURES;

  /** The features that need a wide network. */
  public static final List<Feature> WIDE = WideEvidence.FEATURES;

  /** The features that need the heart's one list of beats. */
  public static final List<Feature> HEART = HeartEvidence.FEATURES;

  /** Kurtosis has a long tail, which its logarithm draws in. */
  private static final Feature LOG_KURTOSIS =
      new Feature("log_kurtosis", o -> Math.log(Histogram.kurtosis(o.full().samples())));

  /** The paper's five families at 64 Hz, for about a sixth of the work. */
  private static final List<Feature> COARSE =
      List.of(
          new Feature("coarse_shannon_entropy", o -> Histogram.entropy(o.coarse().samples())),
          new Feature(
              "coarse_sample_entropy", o -> MultiscaleEntropy.atScale(o.coarse().samples(), 2)),
          new Feature("coarse_power_ratio", o -> o.coarse().spectrum().powerRatio()),
          new Feature("coarse_self_correlation", o -> o.coarse().spectrum().selfCorrelation()),
          new Feature("coarse_imf_entropy", o -> Histogram.entropy(o.coarse().imfEnergy())),
          new Feature("coarse_imf_mean", o -> Samples.mean(o.coarse().imfEnergy())),
          new Feature("coarse_skewness", o -> Histogram.skewness(o.coarse().samples())),
          new Feature(
              "coarse_log_kurtosis", o -> Math.log(Histogram.kurtosis(o.coarse().samples()))));

  /** Those that work with any detector, beyond the paper's. A new one is added here. */
  private static final List<Feature> MORE = List.of(LOG_KURTOSIS);

  public static final List<Feature> ALL =
      Stream.of(PAPER, MORE, EVIDENCE, COARSE, WIDE, HEART).flatMap(List::stream).toList();

  private static final Map<String, Feature> BY_NAME =
      ALL.stream().collect(Collectors.toUnmodifiableMap(Feature::name, feature -> feature));

  private Features() {}

  /**
   * The feature of that name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static Feature named(String name) {
    Feature feature = BY_NAME.get(name);
    if (feature != null) {
      return feature;
    }
    throw new IllegalArgumentException(
        "There is no feature \"%s\"; %s."
            .formatted(
                name,
                NameHints.hint(
                    name, ALL.stream().map(Feature::name).toList(), "the features are")));
  }
}

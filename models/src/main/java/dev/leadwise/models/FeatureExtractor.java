package dev.leadwise.models;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.quality.Feature;
import dev.leadwise.features.quality.Features;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.models.network.NetworkDetector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says which candidates, beat detector and features a model uses, and extracts those features.
 * Immutable.
 *
 * @param synthesized the candidates beside the recorded leads
 * @param fusion null where each channel is judged by its own beats
 * @param rhythmDetector finds pauses and the causes of rejected segments. A model whose network was
 *     adapted keeps the original network for this, so that it still recognises ventricular rhythms
 */
public record FeatureExtractor(
    List<Synthesized> synthesized,
    BeatDetector detector,
    List<Feature> features,
    @Nullable BeatFusion fusion,
    Behaviour behaviour,
    BeatDetector rhythmDetector) {
  public FeatureExtractor {
    synthesized = synthesized.stream().distinct().sorted().toList();
    features = List.copyOf(features);
    if (!(detector instanceof NetworkDetector) && needsNetwork(synthesized, features)) {
      throw new IllegalArgumentException(
          "COMBINED and the features of beat evidence need a network");
    }
    if (!isWide(detector) && features.stream().anyMatch(Features.WIDE::contains)) {
      throw new IllegalArgumentException("its features need a wide network");
    }
    if (!isWide(detector) && fusion != null) {
      throw new IllegalArgumentException("its \"beats\" need a wide network");
    }
    if (!rhythmDetector.equals(detector) && !(isWide(detector) && isWide(rhythmDetector))) {
      throw new IllegalArgumentException("with a \"rhythm_network\", both networks must be wide");
    }
    if (fusion == null && features.stream().anyMatch(Features.HEART::contains)) {
      throw new IllegalArgumentException("its features need \"beats\"");
    }
  }

  /** With the behaviour that goes with the detector and the fusion. */
  public FeatureExtractor(
      List<Synthesized> synthesized,
      BeatDetector detector,
      List<Feature> features,
      @Nullable BeatFusion fusion) {
    this(
        synthesized,
        detector,
        features,
        fusion,
        fusion != null ? Behaviour.THIRD : isWide(detector) ? Behaviour.SECOND : Behaviour.FIRST,
        detector);
  }

  /** For channels that are each judged by their own beats. */
  public FeatureExtractor(
      List<Synthesized> synthesized, BeatDetector detector, List<Feature> features) {
    this(synthesized, detector, features, null);
  }

  public FeatureExtractor with(List<Synthesized> otherChannels, List<Feature> otherFeatures) {
    return new FeatureExtractor(
        otherChannels, detector, otherFeatures, fusion, behaviour, rhythmDetector);
  }

  public FeatureExtractor withRhythmsBy(BeatDetector other) {
    return new FeatureExtractor(synthesized, detector, features, fusion, behaviour, other);
  }

  /** Whether another network than the detector's finds pauses and causes. */
  public boolean hasRhythmNetwork() {
    return !rhythmDetector.equals(detector);
  }

  /** A lead as the {@link #rhythmDetector} sees it. */
  public Observation forRhythm(Observation lead) {
    return hasRhythmNetwork() ? new Observation(lead.bands(), rhythmDetector) : lead;
  }

  public static boolean needsNetwork(List<Synthesized> synthesized, List<Feature> features) {
    return synthesized.contains(Synthesized.COMBINED)
        || features.stream()
            .anyMatch(f -> Features.EVIDENCE.contains(f) || Features.WIDE.contains(f));
  }

  private static boolean isWide(BeatDetector detector) {
    return detector instanceof NetworkDetector network && network.network().wide();
  }

  /** Whether the detector gives what a {@link Grading} needs. */
  public boolean allowsGrading() {
    return isWide(detector);
  }

  /** Every feature that the detector and the fusion allow. */
  public List<Feature> possibleFeatures() {
    return Features.ALL.stream()
        .filter(f -> detector instanceof NetworkDetector || !Features.EVIDENCE.contains(f))
        .filter(f -> isWide(detector) || !Features.WIDE.contains(f))
        .filter(f -> fusion != null || !Features.HEART.contains(f))
        .toList();
  }

  public double[] of(Observation observation) {
    return features.stream().mapToDouble(observation::value).toArray();
  }
}

package dev.leadwise.models;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.quality.Feature;
import dev.leadwise.features.quality.Features;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.models.network.NetworkDetector;
import java.util.List;

/**
 * What is measured in each segment, before a classifier judges it. Immutable.
 *
 * @param synthesized the candidates beside the recorded leads
 */
public record Measurement(
    List<Synthesized> synthesized, BeatDetector detector, List<Feature> features) {
  public Measurement {
    synthesized = synthesized.stream().distinct().sorted().toList();
    features = List.copyOf(features);
    if (!(detector instanceof NetworkDetector) && needsNetwork(synthesized, features)) {
      throw new IllegalArgumentException(
          "COMBINED and the features of beat evidence need a network");
    }
    if (!isWide(detector) && features.stream().anyMatch(Features.WIDE::contains)) {
      throw new IllegalArgumentException("its features need a wide network");
    }
  }

  public static boolean needsNetwork(List<Synthesized> synthesized, List<Feature> features) {
    return synthesized.contains(Synthesized.COMBINED)
        || features.stream()
            .anyMatch(f -> Features.EVIDENCE.contains(f) || Features.WIDE.contains(f));
  }

  private static boolean isWide(BeatDetector detector) {
    return detector instanceof NetworkDetector network && network.network().wide();
  }

  /**
   * Whether the detector is a wide network. With one, pulses are blanked, and no channel is made
   * from two hearts. No model of format version 1 has one, so their verdicts stay as they were.
   */
  public boolean wide() {
    return isWide(detector);
  }

  /** Every feature that the detector allows. */
  public List<Feature> possibleFeatures() {
    return Features.ALL.stream()
        .filter(f -> detector instanceof NetworkDetector || !Features.EVIDENCE.contains(f))
        .filter(f -> wide() || !Features.WIDE.contains(f))
        .toList();
  }

  public double[] of(Observation observation) {
    return features.stream().mapToDouble(observation::value).toArray();
  }
}

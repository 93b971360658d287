package dev.leadwise.features.quality;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Features of what the beat network saw. None uses the time between beats, and none compares a beat
 * with the usual one, so neither an irregular rhythm nor a second shape counts against a segment.
 */
final class BeatEvidence {

  /** Three quarters of a second. */
  private static final int BURST_STEPS = 12;

  static final List<Feature> FEATURES =
      List.of(
          evidence("beat_confidence", e -> nearOne(Samples.median(e.confidences()))),
          evidence("least_beat_confidence", e -> nearOne(Samples.quantile(e.confidences(), 0))),
          evidence("highest_doubt", e -> Math.sqrt(Arrays.stream(e.doubts()).max().orElse(0))),
          evidence(
              "doubt_per_beat",
              e -> Math.log(0.01 + Arrays.stream(e.doubts()).sum() / (e.confidences().length + 1))),
          evidence("beat_likeness", e -> nearOne(Samples.median(e.shapes().bestLikeness()))),
          evidence("noise_level", e -> Samples.mean(e.noise())),
          evidence("worst_noise_level", e -> Samples.highestMean(e.noise(), BURST_STEPS)),
          new Feature("qrs_over_background", o -> -Math.log(o.background().deviation())),
          new Feature("background_peak", o -> Math.log(o.background().peak())));

  private BeatEvidence() {}

  static Feature evidence(String name, ToDoubleFunction<Detection.Evidence> measure) {
    return new Feature(name, o -> measure.applyAsDouble(requireNonNull(o.detection().evidence())));
  }

  /** Spreads out the values just under 1, where the differences matter. */
  static double nearOne(double value) {
    return -Math.log(1.02 - value);
  }
}

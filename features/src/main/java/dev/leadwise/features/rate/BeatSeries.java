package dev.leadwise.features.rate;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.beats.BeatProbability.Peak;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.NoiseLevel;
import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.List;

/**
 * The beats of a segment as one or more channels show them, with the evidence against each
 * interval.
 *
 * @param beats those within the segment
 * @param doubts likewise, the peaks that were not taken as beats
 * @param noise the least level among the channels, at 16 Hz
 * @param likeness of the beats, on the channel where they are most alike
 */
public record BeatSeries(
    List<Peak> beats,
    List<Peak> doubts,
    double[] noise,
    double ventricular,
    double likeness,
    int channels) {
  public static final List<String> INTERVAL_FEATURES =
      List.of(
          "least_confidence",
          "greatest_confidence",
          "highest_doubt",
          "doubts",
          "worst_noise_level",
          "noise_level",
          "segment_noise_level",
          "segment_confidence",
          "likeness",
          "length");

  /**
   * From wide networks' detections. At each moment, the quieter a channel is, the more it counts.
   */
  public static BeatSeries of(List<Detection> detections) {
    List<Detection.Evidence> all =
        detections.stream().map(d -> requireNonNull(d.evidence())).toList();
    double[] noise = all.get(0).noise().clone();
    double ventricular = 0;
    double likeness = 0;
    for (Detection.Evidence evidence : all) {
      Arrays.setAll(noise, i -> Math.min(noise[i], evidence.noise()[i]));
      ventricular += Samples.mean(evidence.ventricular()) / all.size();
      double[] alike = evidence.shapes().bestLikeness();
      likeness = alike.length == 0 ? likeness : Math.max(likeness, Samples.mean(alike));
    }
    BeatProbability.Peaks peaks = all.size() == 1 ? all.get(0).peaks() : vote(all).peaks();
    return new BeatSeries(
        Peak.inSegment(peaks.beats()),
        Peak.inSegment(peaks.doubts()),
        noise,
        ventricular,
        likeness,
        all.size());
  }

  private static BeatProbability vote(List<Detection.Evidence> all) {
    double first = all.get(0).probability().firstSeconds();
    double[] sums = new double[all.get(0).probability().values().length];
    double[] weights = new double[sums.length];
    for (Detection.Evidence evidence : all) {
      double[] values = evidence.probability().values();
      double weight = 0;
      for (int t = 0; t < sums.length; t++) {
        if (t % 8 == 0) {
          double level =
              evidence
                  .noise()[Detection.Evidence.stepAt(first + (t + 4.0) / BeatProbability.RATE_HZ)];
          weight = NoiseLevel.weight(level);
        }
        sums[t] += weight * values[t];
        weights[t] += weight;
      }
    }
    Arrays.setAll(sums, t -> sums[t] / weights[t]);
    return new BeatProbability(sums, first);
  }

  public double[] seconds() {
    return beats.stream().mapToDouble(Peak::seconds).toArray();
  }

  public int intervals() {
    return Math.max(0, beats.size() - 1);
  }

  double confidence() {
    return beats.stream().mapToDouble(Peak::confidence).average().orElse(0);
  }

  /**
   * For each interval, its {@link #INTERVAL_FEATURES}. None compares it with the others, so an
   * early beat is trusted as much as any.
   */
  public double[][] intervalFeatures() {
    double segmentNoise = Samples.mean(noise);
    double confidence = confidence();
    double[][] features = new double[intervals()][];
    for (int i = 0; i < features.length; i++) {
      Peak from = beats.get(i);
      Peak to = beats.get(i + 1);
      double highest = 0;
      double sum = 0;
      for (Peak doubt : doubts) {
        if (doubt.seconds() > from.seconds() && doubt.seconds() < to.seconds()) {
          highest = Math.max(highest, doubt.confidence());
          sum += doubt.confidence();
        }
      }
      int first = Detection.Evidence.stepAt(from.seconds());
      int last = Detection.Evidence.stepAt(to.seconds()) + 1;
      features[i] =
          new double[] {
            Math.min(from.confidence(), to.confidence()),
            Math.max(from.confidence(), to.confidence()),
            Math.sqrt(highest),
            sum,
            Samples.max(noise, first, last),
            Samples.mean(noise, first, last),
            segmentNoise,
            confidence,
            likeness,
            Math.log(to.seconds() - from.seconds())
          };
    }
    return features;
  }
}

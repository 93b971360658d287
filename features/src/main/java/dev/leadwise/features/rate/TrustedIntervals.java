package dev.leadwise.features.rate;

import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A series of two beats or more, with the probability that each interval is a true one: that it
 * joins two beats of the heart, with none between them.
 */
public record TrustedIntervals(BeatSeries series, double[] trust) {
  /** An interval is trusted from this probability up. */
  public static final double TRUSTED = 0.9;

  /** What tells whether {@link #bpm} is right. */
  public static final List<String> RATE_FEATURES =
      List.of(
          "trusted_time",
          "trusted_intervals",
          "mean_trust",
          "expected_errors",
          "sampling_error",
          "against_all_beats",
          "against_all_peaks",
          "against_median",
          "longest_gap",
          "confidence",
          "doubt_per_beat",
          "noise_level",
          "least_noise_level",
          "worst_noise_level",
          "ventricular_level",
          "likeness",
          "several_channels");

  private double length(int interval) {
    return series.beats().get(interval + 1).seconds() - series.beats().get(interval).seconds();
  }

  /** The cube of the interval's probability, so that doubtful intervals count for little. */
  private double weight(int interval) {
    return Math.pow(trust[interval], 3) + 1e-9;
  }

  private double weightedMean(IntToDoubleFunction value) {
    double sum = 0;
    double total = 0;
    for (int i = 0; i < trust.length; i++) {
      sum += weight(i) * value.applyAsDouble(i);
      total += weight(i);
    }
    return sum / total;
  }

  /**
   * From the mean of the intervals, weighted by trust. A mean, unlike a median, is right in
   * bigeminy. With every interval trusted it is the usual {@link HeartRate}.
   */
  public double bpm() {
    return 60 / weightedMean(this::length);
  }

  /**
   * In the order of {@link #RATE_FEATURES}. An uneven rhythm matters only as far as intervals are
   * left out, since those that remain are then a poorer sample.
   */
  public double[] rateFeatures() {
    double[] beats = series.seconds();
    double[] lengths = new double[trust.length];
    Arrays.setAll(lengths, this::length);
    double mean = 60 / bpm();
    double trusted = IntStream.range(0, trust.length).mapToDouble(this::weight).sum();
    double trustedShare = trusted * mean / Window.SEGMENT_SECONDS;
    double spread = Math.sqrt(weightedMean(i -> Math.pow(lengths[i] / mean - 1, 2)));
    double doubts = series.doubts().stream().mapToDouble(BeatProbability.Peak::confidence).sum();
    double peaks = series.confidence() * beats.length + doubts;
    double leftOut = Math.max(0, 1 - trustedShare - mean / Window.SEGMENT_SECONDS);
    return new double[] {
      trustedShare,
      Math.log1p(trusted),
      Samples.mean(trust),
      Math.log(0.05 + trust.length * (1 - Samples.mean(trust))),
      Math.log(0.003 + spread * Math.sqrt(leftOut / (trusted + 0.1))),
      apart(bpm(), HeartRate.of(beats)),
      apart(bpm(), 60 * peaks / Window.SEGMENT_SECONDS),
      apart(mean, Samples.median(lengths)),
      Math.log1p(Math.max(beats[0], Window.SEGMENT_SECONDS - beats[beats.length - 1]) / mean),
      series.confidence(),
      Math.log(0.01 + doubts / beats.length),
      Samples.mean(series.noise()),
      Samples.quantile(series.noise(), 0.2),
      Samples.max(series.noise(), 0, series.noise().length),
      Math.sqrt(series.ventricular()),
      series.likeness(),
      series.channels() > 1 ? 1 : 0
    };
  }

  private static double apart(double a, double b) {
    return Math.sqrt(Math.abs(Math.log(a / b)));
  }
}

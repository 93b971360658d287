package dev.leadwise.placement;

import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.Samples;

/** One signal from a recording's start. NaN is a missing sample. */
public record Waveform(double[] samples, double rateHz) {
  public double seconds() {
    return samples.length / rateHz;
  }

  public int index(double seconds) {
    return (int) Math.round(seconds * rateHz);
  }

  /** Whether all of a stretch was recorded. */
  public boolean holds(double fromSeconds, double toSeconds) {
    return fromSeconds >= 0
        && index(toSeconds) < samples.length
        && !Double.isNaN(Samples.mean(samples, index(fromSeconds), index(toSeconds) + 1));
  }

  public boolean isConstant() {
    return !(Samples.max(samples, 0, samples.length) > Samples.min(samples, 0, samples.length));
  }

  /** With the last value held through each gap, for filters. */
  public Waveform filled() {
    return with(Samples.held(samples));
  }

  public Waveform at(double otherHz) {
    return otherHz == rateHz
        ? this
        : new Waveform(new Resampler(rateHz, otherHz).apply(samples), otherHz);
  }

  public Waveform with(double[] others) {
    return new Waveform(others, rateHz);
  }

  /** The SD of a stretch. */
  public double deviation(double fromSeconds, double toSeconds) {
    return Math.sqrt(Samples.variance(samples, index(fromSeconds), index(toSeconds)));
  }

  public double peakToPeak(double fromSeconds, double toSeconds) {
    return Samples.max(samples, index(fromSeconds), index(toSeconds))
        - Samples.min(samples, index(fromSeconds), index(toSeconds));
  }
}

package dev.leadwise.features.beats;

/**
 * The scale on which a wide network gives the noise: 0 where it lies 42 dB under the QRS complexes,
 * and 1 at 4 dB over them or with no heart. Their power is (peak to peak)² / 8 at 3-25 Hz.
 */
public final class NoiseLevel {
  private static final double QUIET_DB = -42;
  private static final double SPAN_DB = 46;

  /** Channels with less noise than this, 20 dB under their QRS complexes, have an equal vote. */
  private static final double NEGLIGIBLE_POWER = 0.01 / 8;

  private NoiseLevel() {}

  /** The weight in a vote of a channel with that noise level. */
  public static double weight(double level) {
    return 1 / (power(level) + NEGLIGIBLE_POWER);
  }

  /** The level of noise with that power, relative to QRS complexes of size 1. */
  public static double of(double power) {
    return Math.max(0, Math.min(1, (10 * Math.log10(8 * power + 1e-9) - QUIET_DB) / SPAN_DB));
  }

  public static double power(double level) {
    return Math.exp((QUIET_DB + SPAN_DB * level) * (Math.log(10) / 10)) / 8;
  }
}

package dev.leadwise.inference;

import static java.util.Objects.requireNonNull;

/**
 * Describes one channel of a device.
 *
 * @param label such as {@code ECG1}, {@code EMG} or {@code ACC_X}; the channel's role follows from
 *     it
 * @param rateHz its sampling rate; an ECG needs 100 Hz
 * @param unit such as {@code uV}, {@code mV} or {@code g}; empty if it is unknown
 */
public record Signal(String label, double rateHz, String unit) {
  /**
   * Refuses null.
   *
   * @param label the channel's label
   * @param rateHz its sampling rate
   * @param unit its unit, or an empty string
   */
  public Signal {
    requireNonNull(label, "label");
    requireNonNull(unit, "unit");
  }
}

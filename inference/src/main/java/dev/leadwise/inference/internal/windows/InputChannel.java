package dev.leadwise.inference.internal.windows;

/**
 * An ECG lead, an EMG or an accelerometer's axis that the pipeline uses.
 *
 * @param channel its position in the recording
 * @param scale brings its samples to µV or g; 1 where the unit is unknown
 */
public record InputChannel(int channel, String label, double rateHz, double scale) {
  /** The first sample at or after a time, allowing for the rounding of the rate. */
  public long indexAt(double seconds) {
    return (long) Math.ceil(seconds * rateHz - 1e-4);
  }
}

package dev.leadwise.recordings.recording;

import java.util.Arrays;

/** Takes each channel's samples in order, in chunks of any size. */
@FunctionalInterface
public interface SampleSink {
  /** The first {@code count} values, NaN where missing. The caller reuses the array. */
  void accept(int channel, double[] samples, int count);

  /** Passes on that many missing samples. */
  default void acceptMissing(int channel, long count) {
    double[] missing = new double[(int) Math.min(Math.max(count, 0), 4096)];
    Arrays.fill(missing, Double.NaN);
    for (long left = count; left > 0; left -= missing.length) {
      accept(channel, missing, (int) Math.min(left, missing.length));
    }
  }
}

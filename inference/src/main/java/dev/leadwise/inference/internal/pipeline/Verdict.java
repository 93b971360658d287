package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Window;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The judgement of one segment.
 *
 * @param reason null if it is usable
 * @param best the candidate that came closest, usable or not
 * @param accPowerG2 NaN without an accelerometer
 * @param beatSeconds from the recording's start; empty unless usable
 * @param samples the best candidate's segment, band-passed, at 256 Hz
 * @param traces makes each candidate's waveform, for those who show them
 */
public record Verdict(
    double startSeconds,
    double endSeconds,
    @Nullable Reason reason,
    ChannelVerdict best,
    List<ChannelVerdict> channels,
    double accPowerG2,
    double[] beatSeconds,
    double[] samples,
    Supplier<List<Trace>> traces) {
  public boolean usable() {
    return reason == null;
  }

  /** The selected channel; empty unless the segment is usable. */
  public String channel() {
    return usable() ? best.label() : "";
  }

  /** NaN unless the segment is usable. */
  public double heartRateBpm() {
    return HeartRate.of(beatSeconds);
  }

  /** The samples, without the part of a short tail that lies after the recording's end. */
  public float[] recordedSamples() {
    float[] recorded =
        new float
            [(int)
                Math.min(
                    samples.length,
                    Math.ceil((endSeconds - startSeconds) * Window.RATE_HZ - 1e-4))];
    for (int i = 0; i < recorded.length; i++) {
      recorded[i] = (float) samples[i];
    }
    return recorded;
  }

  Verdict withoutRate() {
    return new Verdict(
        startSeconds,
        endSeconds,
        Reason.NO_BEATS,
        best,
        channels,
        accPowerG2,
        new double[0],
        samples,
        traces);
  }

  /** For keeping many verdicts in memory. */
  public Verdict withoutSamples() {
    return new Verdict(
        startSeconds,
        endSeconds,
        reason,
        best,
        channels,
        accPowerG2,
        beatSeconds,
        new double[0],
        List::of);
  }

  Verdict withBeats(double[] seconds) {
    return new Verdict(
        startSeconds, endSeconds, reason, best, channels, accPowerG2, seconds, samples, traces);
  }
}

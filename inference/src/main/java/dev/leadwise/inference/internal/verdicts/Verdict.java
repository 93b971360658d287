package dev.leadwise.inference.internal.verdicts;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.candidates.Trace;
import dev.leadwise.inference.internal.selection.SelectedBy;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The judgement of one segment.
 *
 * @param reason null if it is usable
 * @param grade after the motion gate, and the same for every purpose
 * @param cause null if it is usable, or if none is sure
 * @param best the selected candidate, or the one that came closest
 * @param selectedBy null unless it is usable
 * @param accPowerG2 NaN without an accelerometer
 * @param beats all that can be trusted, usable or not
 * @param listed those of them that the user asked for
 * @param samples the best candidate's segment, band-passed, at 256 Hz
 * @param traces makes each candidate's waveform, for those who show them
 */
public record Verdict(
    double startSeconds,
    double endSeconds,
    @Nullable Reason reason,
    Grade grade,
    @Nullable Cause cause,
    ChannelVerdict best,
    @Nullable SelectedBy selectedBy,
    List<ChannelVerdict> channels,
    double accPowerG2,
    Beats beats,
    Beats listed,
    double[] samples,
    InputWarnings.Signs signs,
    Supplier<List<Trace>> traces) {

  public boolean usable() {
    return reason == null;
  }

  /** Empty if it is usable. */
  public String reasonText() {
    return reason == null ? "" : reason.text();
  }

  /** Whether it is rejected for what may be the heart itself, and not noise. */
  public boolean mayBeHeart() {
    return cause == Cause.RHYTHM || reason == Reason.NO_BEATS;
  }

  /** The selected channel; empty unless the segment is usable. */
  public String channel() {
    return usable() ? best.label() : "";
  }

  /** NaN unless the segment is usable. */
  public double heartRateBpm() {
    return usable() ? beats.bpm() : Double.NaN;
  }

  /** The listed beats, from the recording's start. */
  public double[] beatSeconds() {
    return listed.seconds();
  }

  /** For each of {@link #beatSeconds}, the time since the beat before, or NaN. */
  public double[] intervalSeconds() {
    return listed.intervals();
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

  /** A copy without the samples and traces, for keeping many verdicts in memory. */
  public Verdict withoutSamples() {
    return new Verdict(
        startSeconds,
        endSeconds,
        reason,
        grade,
        cause,
        best,
        selectedBy,
        channels,
        accPowerG2,
        beats,
        listed,
        new double[0],
        signs,
        List::of);
  }

  /**
   * A copy with its final beats. A segment graded beats that has fewer than two is rejected as
   * no_beats.
   */
  Verdict withBeats(Beats own, Beats ownListed) {
    boolean few = grade.isAtLeast(Grade.BEATS) && own.seconds().length < 2;
    return new Verdict(
        startSeconds,
        endSeconds,
        few ? Reason.NO_BEATS : reason,
        few ? Grade.NONE : grade,
        few ? null : cause,
        best,
        few ? null : selectedBy,
        channels,
        accPowerG2,
        few ? Beats.NONE : own,
        few ? Beats.NONE : ownListed,
        samples,
        signs,
        traces);
  }
}

package dev.leadwise.inference;

import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.pipeline.Reason;
import dev.leadwise.inference.internal.pipeline.Verdict;
import dev.leadwise.recordings.recording.Text;
import java.util.List;

/** The verdict on ten seconds of a recording. Times are from its first sample. Immutable. */
public final class Segment {
  /** The rate of {@link #samples}. */
  public static final int RATE_HZ = Window.RATE_HZ;

  private final Verdict verdict;
  private final float[] samples;

  Segment(Verdict verdict) {
    this.verdict = verdict.withoutSamples();
    samples = verdict.recordedSamples();
  }

  /** {@return when it starts, a multiple of ten seconds} */
  public double startSeconds() {
    return verdict.startSeconds();
  }

  /** {@return when it ends: ten seconds later, or sooner for a recording's tail} */
  public double endSeconds() {
    return verdict.endSeconds();
  }

  /** {@return whether the selected channel can be trusted} */
  public boolean usable() {
    return verdict.usable();
  }

  /**
   * Says why it is not usable. Later releases may add reasons.
   *
   * @return {@code missing}, {@code flat}, {@code clipped}, {@code motion}, {@code artifact},
   *     {@code no_beats} or {@code short}; empty if it is usable
   */
  public String reason() {
    return Reason.text(verdict.reason());
  }

  /** {@return the selected channel; empty unless it is usable} */
  public String channel() {
    return verdict.channel();
  }

  /**
   * {@return the probability that the best candidate is clean; 0 where a check rejected them all}
   */
  public double pClean() {
    return verdict.best().pClean();
  }

  /** {@return the heart rate in beats a minute; NaN unless it is usable} */
  public double heartRateBpm() {
    return verdict.heartRateBpm();
  }

  /** {@return the variance of the sum of the accelerometer's axes, in g²; NaN without one} */
  public double accPowerG2() {
    return verdict.accPowerG2();
  }

  /** {@return a new array with the time of each beat; empty unless it is usable} */
  public double[] beatSeconds() {
    return verdict.beatSeconds().clone();
  }

  /**
   * Gives the best candidate's signal, whether it is usable or not.
   *
   * @return a new array at {@link #RATE_HZ}, band-passed to 3-25 Hz, in µV where the unit is known
   */
  public float[] samples() {
    return samples.clone();
  }

  /**
   * {@return each candidate's own verdict: the recorded leads, and then the synthesized channels}
   */
  public List<CandidateVerdict> candidates() {
    return verdict.channels().stream().map(CandidateVerdict::new).toList();
  }

  @Override
  public String toString() {
    return Text.number(startSeconds(), 0)
        + " s: "
        + (usable() ? channel() + ", " + Text.number(heartRateBpm(), 1) + " bpm" : reason());
  }
}

package dev.leadwise.inference;

import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.selection.SelectedBy;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.recordings.recording.Text;
import java.util.List;
import java.util.Optional;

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
    return verdict.reasonText();
  }

  /**
   * Says what the segment is good for, whatever the purpose.
   *
   * @return {@code none}; {@code rate}, the heart rate within 10%; {@code beats}, every beat; or
   *     {@code waveform}, the P and T waves too
   */
  public String grade() {
    return verdict.grade().text();
  }

  /**
   * Says what lies behind the reason {@code artifact} or {@code motion}. Later releases may add
   * causes.
   *
   * @return {@code rhythm} where it may be the heart itself, {@code muscle}, {@code electrode} or
   *     {@code mains}; empty when unsure
   */
  public String cause() {
    return causeEnum().map(Cause::text).orElse("");
  }

  /** {@return {@link #grade} as a constant, which {@link Grade#isAtLeast} can compare} */
  public Grade gradeEnum() {
    return verdict.grade();
  }

  /** {@return {@link #reason} as a constant; empty if it is usable} */
  public Optional<Reason> reasonEnum() {
    return Optional.ofNullable(verdict.reason());
  }

  /** {@return {@link #cause} as a constant; empty when unsure} */
  public Optional<Cause> causeEnum() {
    return Optional.ofNullable(verdict.cause()).map(cause -> Cause.valueOf(cause.name()));
  }

  /**
   * Tells a segment that must not be dropped as noise. Keep it for a person to look at.
   *
   * @return whether it is rejected for what may be the heart itself: with the cause {@code rhythm}
   *     or the reason {@code no_beats}
   */
  public boolean mayBeHeart() {
    return verdict.mayBeHeart();
  }

  /**
   * {@return the best candidate's estimated SNR at 3-25 Hz, in dB; NaN where a check rejected them
   * all, or the model gives none}
   */
  public double snrDb() {
    return verdict.best().snrDb();
  }

  /** {@return the selected channel; empty unless it is usable} */
  public String channel() {
    return verdict.channel();
  }

  /**
   * Says why that channel was selected. Later releases may add words.
   *
   * @return a word of the column {@code selected_by}, such as {@code highest_snr}; empty unless it
   *     is usable
   */
  public String selectedBy() {
    return SelectedBy.text(verdict.selectedBy());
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

  /**
   * {@return a new array with the time of each beat; empty unless it is usable, or all trusted
   * beats were asked for}
   */
  public double[] beatSeconds() {
    return verdict.beatSeconds().clone();
  }

  /**
   * {@return a new array with the time from the beat before to each of {@link #beatSeconds}; NaN
   * where a beat between may be missing}
   */
  public double[] intervalSeconds() {
    return verdict.intervalSeconds().clone();
  }

  /**
   * {@return a new array with the probability that each of {@link #beatSeconds} is a true beat; NaN
   * from a model that gives none}
   */
  public double[] pBeat() {
    return verdict.listed().pBeats().clone();
  }

  /**
   * Gives the best candidate's signal, whether it is usable or not.
   *
   * @return a new array at {@link #RATE_HZ}, in the band of {@link Analyzer#withBand}, and in µV
   *     where the unit is known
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

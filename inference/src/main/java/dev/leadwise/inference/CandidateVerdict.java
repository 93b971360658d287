package dev.leadwise.inference;

import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.recordings.recording.Text;
import java.util.Optional;

/**
 * What one recorded or synthesized channel is worth in a segment, before the motion gate.
 * Immutable.
 */
public final class CandidateVerdict {
  private final ChannelVerdict verdict;

  CandidateVerdict(ChannelVerdict verdict) {
    this.verdict = verdict;
  }

  /** {@return a lead's label, or {@code PCA}, {@code NLMS} or {@code COMBINED}} */
  public String channel() {
    return verdict.label();
  }

  /** {@return whether its ECG can be trusted} */
  public boolean usable() {
    return verdict.usable();
  }

  /** {@return why not, as in {@link Segment#reason}; empty if it is usable} */
  public String reason() {
    return verdict.reasonText();
  }

  /** {@return the probability that it is clean; 0 where a check rejected the signal} */
  public double pClean() {
    return verdict.pClean();
  }

  /**
   * {@return its estimated SNR at 3-25 Hz, in dB; NaN where a check rejected it, or the model gives
   * none}
   */
  public double snrDb() {
    return verdict.snrDb();
  }

  /** {@return what it is good for, as in {@link Segment#grade}} */
  public String grade() {
    return verdict.grade().text();
  }

  /** {@return {@link #grade} as a constant, which {@link Grade#isAtLeast} can compare} */
  public Grade gradeEnum() {
    return verdict.grade();
  }

  /** {@return {@link #reason} as a constant; empty if it is usable} */
  public Optional<Reason> reasonEnum() {
    return Optional.ofNullable(verdict.reason());
  }

  /** {@return how many of the heart's beats it does not show; 0 unless it is otherwise clean} */
  public int hiddenBeats() {
    return verdict.hiddenBeats();
  }

  @Override
  public String toString() {
    return channel() + " " + (usable() ? "usable" : reason()) + " " + Text.number(pClean(), 3);
  }
}

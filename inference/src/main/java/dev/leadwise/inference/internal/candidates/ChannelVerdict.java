package dev.leadwise.inference.internal.candidates;

import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import org.jspecify.annotations.Nullable;

/**
 * What one candidate's ECG is worth in a segment, before the motion gate.
 *
 * @param reason null if it is usable
 * @param pClean 0 where a check rejected the signal
 * @param heartRateBpm NaN unless it is usable
 * @param snrDb NaN where a check rejected the signal, or the model gives none
 * @param hiddenBeats how many of the heart's beats it hides; 0 unless its p_clean is high enough
 */
public record ChannelVerdict(
    String label,
    @Nullable Reason reason,
    double pClean,
    double heartRateBpm,
    double snrDb,
    Grade grade,
    int hiddenBeats) {
  public boolean usable() {
    return reason == null;
  }

  /** Empty if it is usable. */
  public String reasonText() {
    return reason == null ? "" : reason.text();
  }
}

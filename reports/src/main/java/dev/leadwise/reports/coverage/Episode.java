package dev.leadwise.reports.coverage;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.verdicts.Verdict;

/**
 * Neighbouring segments that may show the heart itself, and not noise.
 *
 * @param kind the cause {@code rhythm}, or the reason {@code no_beats}
 */
public record Episode(long startS, long endS, String kind) {
  /** The kind of a segment's episode; empty if it belongs to none. Both are as files spell them. */
  public static String kindOf(String reason, String cause) {
    if (cause.equals(Cause.text(Cause.RHYTHM))) {
      return cause;
    }
    return reason.equals(Reason.NO_BEATS.text()) ? reason : "";
  }

  public static String kindOf(Verdict verdict) {
    return kindOf(verdict.reasonText(), Cause.text(verdict.cause()));
  }

  /** The URL fragment that makes a report show this episode. */
  public String fragment() {
    return "#t=" + startS + "," + endS;
  }
}

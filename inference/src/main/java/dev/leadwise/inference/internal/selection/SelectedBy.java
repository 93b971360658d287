package dev.leadwise.inference.internal.selection;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why a segment's channel was selected over the other candidates. */
public enum SelectedBy {
  /** No other candidate has its grade. */
  BEST_GRADE,

  /** The model, or a signal check, gives no SNR. */
  HIGHEST_P_CLEAN,

  HIGHEST_SNR,

  /** A synthesized channel has a higher SNR, but this lead is nearly as good, or good enough. */
  RECORDED_LEAD,

  /** Another lead has a slightly higher SNR, but smaller beats. */
  LARGEST_BEATS,

  /** Another synthesized channel has a higher SNR, by less than an estimate may be off. */
  PREFERRED_CHANNEL,

  /** A candidate with a higher SNR hides beats. */
  SHOWS_ALL_BEATS,

  /** Every candidate that is clean enough hides some beats. */
  HIDES_FEWEST_BEATS,

  /** The first choice did not pass the motion gate. */
  PASSES_MOTION_GATE,

  /** The first choice shows another heart than the other leads. */
  SAME_HEART;

  /** As files spell it; empty for none. */
  public static String text(@Nullable SelectedBy by) {
    return by == null ? "" : by.name().toLowerCase(Locale.ROOT);
  }
}

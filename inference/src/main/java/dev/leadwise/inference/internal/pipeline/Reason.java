package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.checks.Fault;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why a segment is not usable. */
public enum Reason {
  MISSING,
  FLAT,
  CLIPPED,
  MOTION,
  ARTIFACT,
  NO_BEATS,
  SHORT;

  static Reason of(Fault fault) {
    return valueOf(fault.name());
  }

  /** As the result files spell it; empty for none. */
  public static String text(@Nullable Reason reason) {
    return reason == null ? "" : reason.name().toLowerCase(Locale.ROOT);
  }
}

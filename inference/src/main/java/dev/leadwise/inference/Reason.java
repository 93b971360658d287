package dev.leadwise.inference;

import java.util.Locale;

/** Why a segment or a candidate is not usable. Later releases may add reasons. */
public enum Reason {
  /** Samples were lost. */
  MISSING,
  /** The signal holds one value for too long. */
  FLAT,
  /** The signal stays at its highest or lowest value for too long. */
  CLIPPED,
  /** The wearer moves, and the ECG is not clean enough to be trusted in motion. */
  MOTION,
  /** The model finds the ECG too noisy for the purpose. */
  ARTIFACT,
  /** Under two beats were found, and noise does not explain it. It may be a pause. */
  NO_BEATS,
  /** It is the recording's tail of under ten seconds. */
  SHORT;

  /** {@return its word in result files, which {@link Segment#reason} gives too} */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}

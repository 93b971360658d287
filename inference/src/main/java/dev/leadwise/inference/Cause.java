package dev.leadwise.inference;

import java.util.Locale;

/**
 * What lies behind {@link Reason#ARTIFACT} or {@link Reason#MOTION}. Later releases may add causes.
 */
public enum Cause {
  /** It may be the heart itself: ventricular tachycardia, flutter or fibrillation. */
  RHYTHM,
  /** Muscle noise. */
  MUSCLE,
  /** An electrode that moves or has poor contact. */
  ELECTRODE,
  /** Mains hum. */
  MAINS;

  /** {@return its word in result files, which {@link Segment#cause} gives too} */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package dev.leadwise.inference;

import java.util.Locale;

/** What a segment or a candidate is good for, from least to most. Each includes those before it. */
public enum Grade {
  /** Nothing can be trusted. */
  NONE,
  /** The heart rate can be trusted within 10%, though some beats cannot. */
  RATE,
  /** Every beat can be trusted. */
  BEATS,
  /** The P and T waves can be read too. */
  WAVEFORM;

  /**
   * Compares two grades, as in {@code grade.isAtLeast(Grade.BEATS)}.
   *
   * @param other the grade that is needed
   * @return whether this is that grade or a better one
   */
  public boolean isAtLeast(Grade other) {
    return compareTo(other) >= 0;
  }

  /** {@return its word in result files, which {@link Segment#grade} gives too} */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}

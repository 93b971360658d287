package dev.leadwise.inference.internal.pipeline;

import java.util.List;
import java.util.Locale;

/** What a segment or a candidate is good for, from least to most. Each includes those before it. */
public enum Grade {
  NONE,
  /** The heart rate can be trusted within 10%, though some beats cannot. */
  RATE,
  /** Every beat can be trusted. */
  BEATS,
  /** And the P and T waves can be read. */
  WAVEFORM;

  /** Those that can be asked for. */
  public static final List<Grade> PURPOSES = List.of(RATE, BEATS, WAVEFORM);

  public boolean serves(Grade purpose) {
    return compareTo(purpose) >= 0;
  }

  /** As files spell it. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}

package dev.leadwise.recordings.messages;

import java.io.Serializable;
import java.util.Locale;

/** A choice of the user's that a {@link Message} can name. */
public enum Setting {
  ECG,
  EMG,
  ACC,
  ACC_UNIT,
  RATE,
  TIME_ZONE,
  PURPOSE,
  SELECT,
  BAND,
  BEATS,
  OUT,
  RESUME,
  INPUT,
  LABELS,
  MINUTES,
  REFERENCE,
  REFERENCE_RATE,
  ACC_FILE,
  MODEL,
  THRESHOLD,
  ACC_THRESHOLD,
  TARGET_PRECISION,
  NOISE,
  THREADS;

  /** A setting with a value, for a message that gives an example. */
  record Example(Setting setting, String value) implements Serializable {}

  /** In lower case with hyphens, such as {@code acc-unit}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A message that shows how to give this setting that value. */
  public Message withValue(String value) {
    return Message.of("%s", new Example(this, value));
  }
}

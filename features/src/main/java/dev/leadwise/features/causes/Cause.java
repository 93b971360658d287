package dev.leadwise.features.causes;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What spoils a segment. */
public enum Cause {
  /** It may be the heart itself: ventricular tachycardia, flutter or fibrillation. */
  RHYTHM(0),
  MUSCLE(1),
  ELECTRODE(2),
  MAINS(3);

  private final int index;

  Cause(int index) {
    this.index = index;
  }

  /** Its place among the outputs of a stored perceptron. */
  public int index() {
    return index;
  }

  /** As files spell it; empty for none. */
  public static String text(@Nullable Cause cause) {
    return cause == null ? "" : cause.name().toLowerCase(Locale.ROOT);
  }

  /** Empty for any text that names none. */
  public static Optional<Cause> named(String text) {
    return Arrays.stream(values()).filter(cause -> text(cause).equals(text)).findFirst();
  }
}

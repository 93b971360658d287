package dev.leadwise.models;

import org.jspecify.annotations.Nullable;

/**
 * The thresholds of the verdict and of the motion gate.
 *
 * @param clean the least p_clean of a usable segment
 * @param motionG2 the accelerometer power above which the wearer counts as moving
 * @param cleanInMotion the least p_clean while moving; 1 is never reached, and so is a veto
 */
public record Thresholds(double clean, double motionG2, double cleanInMotion) {
  public Thresholds {
    if (!(clean >= 0 && clean <= 1 && cleanInMotion >= 0 && cleanInMotion <= 1 && motionG2 >= 0)) {
      throw new IllegalArgumentException("a threshold is out of range");
    }
  }

  /** A power of 0 or more, or "off"; NaN for any other text. */
  public static double parseMotion(String text) {
    return text.equals("off")
        ? Double.POSITIVE_INFINITY
        : text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d\\d?)?")
            ? Double.parseDouble(text)
            : Double.NaN;
  }

  /**
   * Overrides each threshold that is not null. {@code hardGate} rejects every segment with motion.
   */
  public Thresholds with(
      @Nullable Double otherClean, @Nullable Double otherMotionG2, boolean hardGate) {
    return new Thresholds(
        otherClean == null ? clean : otherClean,
        otherMotionG2 == null ? motionG2 : otherMotionG2,
        hardGate ? 1 : cleanInMotion);
  }
}

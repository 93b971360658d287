package dev.leadwise.inference;

/** The unit of an accelerometer's samples. */
public enum AccUnit {
  /** Standard gravities. */
  G,
  /** Thousandths of g. */
  MILLI_G,
  /** The SI unit, m/s². */
  METRES_PER_SECOND_SQUARED
}

package dev.leadwise.features.kernels;

/** The least and the greatest of some values. With no values, they are +infinity and -infinity. */
public record Extremes(double min, double max) {
  /** The greatest absolute value. */
  public double largest() {
    return Math.max(Math.abs(min), Math.abs(max));
  }

  public double range() {
    return max - min;
  }
}

package dev.leadwise.features.kernels;

/** The least and the greatest of some values; of none, the two infinities the wrong way round. */
public record Extremes(double min, double max) {
  /** The greatest absolute value. */
  public double largest() {
    return Math.max(Math.abs(min), Math.abs(max));
  }

  public double range() {
    return max - min;
  }
}

package dev.leadwise.features.kernels;

/** Complex numbers, with their parts in two arrays of one length. */
public record Complex(double[] re, double[] im) {
  public Complex(int length) {
    this(new double[length], new double[length]);
  }

  /** exp(-2πik / n) for each k below {@code count}. */
  public static Complex roots(int n, int count) {
    Complex roots = new Complex(count);
    for (int k = 0; k < count; k++) {
      roots.re[k] = Math.cos(2 * Math.PI * k / n);
      roots.im[k] = -Math.sin(2 * Math.PI * k / n);
    }
    return roots;
  }
}

package dev.leadwise.features.signal;

/** Arithmetic on spectra in the packed form of JTransforms' real transforms. */
public final class Spectra {
  private Spectra() {}

  /** In place. Transformed back, the product is the two signals' cross-correlation. */
  public static void multiplyByConjugate(double[] x, double[] other) {
    x[0] *= other[0];
    x[1] *= other[1];
    for (int k = 2; k < x.length; k += 2) {
      double real = x[k] * other[k] + x[k + 1] * other[k + 1];
      x[k + 1] = x[k + 1] * other[k] - x[k] * other[k + 1];
      x[k] = real;
    }
  }
}

package dev.leadwise.placement.measures;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import jwave.exceptions.JWaveException;
import jwave.transforms.FastWaveletTransform;
import jwave.transforms.wavelets.Wavelet;
import jwave.transforms.wavelets.biorthogonal.BiOrthogonal35;
import jwave.transforms.wavelets.daubechies.Daubechies4;

/**
 * Wavelet denoising. The papers leave the threshold open. Ours is hard, at the universal level σ
 * √(2 ln n) for n of ten seconds, with σ from each level's median.
 */
public final class Wavelets {
  public static final int DB4_RATE_HZ = 256;
  public static final int BIOR_RATE_HZ = 200;

  private static final double MEDIAN_OF_A_UNIT_NORMAL = 0.6745;
  private static final double UNIVERSAL = Math.sqrt(2 * Math.log(2048));

  private Wavelets() {}

  /** Four levels of db4, as Escalona et al. 2022 advise before Pan-Tompkins. */
  public static double[] db4(double[] x) {
    return denoise(x, new Daubechies4(), 4, 4, false);
  }

  /**
   * Eight levels of bior3.5 without the approximation, as in Zhu et al. 2019. Details above 12 Hz
   * are thresholded.
   */
  public static double[] bior35(double[] x) {
    return denoise(x, new BiOrthogonal35(), 8, 3, true);
  }

  static double[] denoise(
      double[] x, Wavelet wavelet, int levels, int thresholded, boolean dropsBaseline) {
    // The transform is circular, so the signal is mirrored on both sides up to a power of two.
    int length = Integer.highestOneBit(x.length + (16 << levels)) * 2;
    int before = (length - x.length) / 2;
    double[] padded = new double[length];
    Arrays.setAll(
        padded,
        i ->
            x[
                x.length
                    - 1
                    - Math.abs(x.length - 1 - Math.floorMod(i - before, 2 * (x.length - 1)))]);
    try {
      FastWaveletTransform transform = new FastWaveletTransform(wavelet);
      double[] coefficients = transform.forward(padded, levels);
      for (int level = 1; level <= thresholded; level++) {
        int from = length >> level;
        double limit =
            UNIVERSAL
                * Samples.median(
                    Arrays.stream(coefficients, from, 2 * from).map(Math::abs).toArray())
                / MEDIAN_OF_A_UNIT_NORMAL;
        for (int i = from; i < 2 * from; i++) {
          coefficients[i] = Math.abs(coefficients[i]) > limit ? coefficients[i] : 0;
        }
      }
      Arrays.fill(coefficients, 0, dropsBaseline ? length >> levels : 0, 0);
      return Arrays.copyOfRange(transform.reverse(coefficients, levels), before, before + x.length);
    } catch (JWaveException e) {
      throw new IllegalStateException("The length is a power of two", e);
    }
  }
}

package dev.leadwise.placement.calibration;

import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Spectra;
import dev.leadwise.features.signal.Window;
import dev.leadwise.placement.Waveform;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Where a stretch of one signal lies in another, by their normalised cross-correlation at 3-25 Hz.
 *
 * @param seconds the time in the other at which the stretch starts
 * @param correlation negative if one is upside down
 */
record Lag(double seconds, double correlation) {
  /**
   * At least half of the stretch must overlap. Among equal peaks, as a simulator gives, the one
   * with the most overlap wins.
   */
  static Lag of(Waveform stretch, Waveform other) {
    double[] a = BandPass.ECG.apply(stretch.at(Window.RATE_HZ).samples());
    double[] b = BandPass.ECG.apply(other.at(Window.RATE_HZ).samples());
    double[] products = crossProducts(a, b);
    double[] ofA = energies(a);
    double[] ofB = energies(b);
    IntUnaryOperator overlap = shift -> Math.min(a.length, b.length - shift) - Math.max(0, -shift);
    IntToDoubleFunction correlation =
        shift -> {
          int from = Math.max(0, -shift);
          int to = from + overlap.applyAsInt(shift);
          return products[Math.floorMod(shift, products.length)]
              / Math.sqrt((ofA[to] - ofA[from]) * (ofB[to + shift] - ofB[from + shift]));
        };
    int best = 0;
    double highest = 0;
    for (int shift = -a.length / 2; shift < b.length - a.length / 2; shift++) {
      double r = Math.abs(correlation.applyAsDouble(shift));
      double evidence =
          Math.log((1.0001 + r) / (1.0001 - r)) * Math.pow(overlap.applyAsInt(shift), 0.25);
      if (evidence > highest) {
        highest = evidence;
        best = shift;
      }
    }
    double peak = correlation.applyAsDouble(best);
    double sign = Math.signum(peak);
    return new Lag(
        (best
                + Samples.peakOffset(
                    sign * correlation.applyAsDouble(best - 1),
                    sign * peak,
                    sign * correlation.applyAsDouble(best + 1)))
            / Window.RATE_HZ,
        peak);
  }

  /** At each shift, the sum of a[i] b[i + shift]; negative shifts are at the end. */
  private static double[] crossProducts(double[] a, double[] b) {
    int length = 2 * Integer.highestOneBit(a.length + b.length);
    DoubleFFT_1D fft = new DoubleFFT_1D(length);
    double[] x = Arrays.copyOf(a, length);
    double[] y = Arrays.copyOf(b, length);
    fft.realForward(x);
    fft.realForward(y);
    Spectra.multiplyByConjugate(y, x);
    fft.realInverse(y, true);
    return y;
  }

  private static double[] energies(double[] x) {
    double[] running = new double[x.length + 1];
    for (int i = 0; i < x.length; i++) {
      running[i + 1] = running[i] + x[i] * x[i];
    }
    return running;
  }
}

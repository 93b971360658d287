package dev.leadwise.features.hrv;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The variability of five minutes of beats (Lázaro et al. 2020, section II-F). All but the excluded
 * share are NaN where too few normal intervals remain.
 *
 * <p>Our choices: a cubic spline through the normal intervals at 4 Hz, and Welch's periodogram with
 * Hann windows of 128 s that overlap by three quarters.
 */
public record Hrv(
    double sdnnMs,
    double rmssdMs,
    double lfMs2,
    double hfMs2,
    double lfBpm2,
    double hfBpm2,
    double excludedShare) {
  public static final int WINDOW_SECONDS = 300;

  private static final double MOST_EXCLUDED = 0.2;
  private static final double LEAST_NORMAL_SECONDS = 200;
  private static final int RATE_HZ = 4;
  private static final int POINTS = 512;
  private static final DoubleFFT_1D FFT = new DoubleFFT_1D(POINTS);

  private static final double[] HANN =
      IntStream.range(0, POINTS)
          .mapToDouble(i -> Math.pow(Math.sin(Math.PI * i / POINTS), 2))
          .toArray();

  public static Hrv of(double[] beatSeconds) {
    Intervals intervals = new Intervals(beatSeconds);
    double[] normal = intervals.normalSeconds();
    if (intervals.excludedShare() > MOST_EXCLUDED
        || Arrays.stream(normal).sum() < LEAST_NORMAL_SECONDS) {
      return new Hrv(
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          intervals.excludedShare());
    }
    double[] differences = intervals.successiveDifferences();
    double[] ofIntervals = spectrum(intervals.normalEnds(), Samples.scaled(normal, 1000));
    double[] ofRate =
        spectrum(
            intervals.normalEnds(), Arrays.stream(normal).map(seconds -> 60 / seconds).toArray());
    return new Hrv(
        1000 * Math.sqrt(Samples.variance(normal) * normal.length / (normal.length - 1)),
        1000
            * Math.sqrt(
                Samples.dot(differences, differences, 0, differences.length) / differences.length),
        power(ofIntervals, 0.04, 0.15),
        power(ofIntervals, 0.15, 0.4),
        power(ofRate, 0.04, 0.15),
        power(ofRate, 0.15, 0.4),
        intervals.excludedShare());
  }

  /** The spacing of the values of {@link #density}. */
  public static final double BIN_HZ = (double) RATE_HZ / POINTS;

  /** The spectrum behind LF and HF, in ms²/Hz. Empty where too few normal intervals remain. */
  public static double[] density(double[] beatSeconds) {
    Intervals intervals = new Intervals(beatSeconds);
    double[] normal = intervals.normalSeconds();
    return Arrays.stream(normal).sum() < LEAST_NORMAL_SECONDS
        ? new double[0]
        : Samples.scaled(
            spectrum(intervals.normalEnds(), Samples.scaled(normal, 1000)), 1 / BIN_HZ);
  }

  /** The power in each bin, such that the bins add up to the variance. */
  private static double[] spectrum(double[] times, double[] values) {
    UnivariateFunction spline = new SplineInterpolator().interpolate(times, values);
    double[] even = new double[(int) ((times[times.length - 1] - times[0]) * RATE_HZ)];
    Arrays.setAll(even, i -> spline.value(times[0] + (double) i / RATE_HZ));
    int pieces = (even.length - POINTS) / (POINTS / 4) + 2;
    double[] power = new double[POINTS / 2];
    for (int piece = 0; piece < pieces; piece++) {
      int from = piece * (even.length - POINTS) / (pieces - 1);
      double mean = Samples.mean(even, from, from + POINTS);
      double[] x = new double[POINTS];
      for (int i = 0; i < POINTS; i++) {
        x[i] = (even[from + i] - mean) * HANN[i];
      }
      FFT.realForward(x);
      for (int k = 1; k < power.length; k++) {
        // A Hann window keeps 3/8 of the power.
        power[k] +=
            2
                * (x[2 * k] * x[2 * k] + x[2 * k + 1] * x[2 * k + 1])
                / (0.375 * POINTS * POINTS * pieces);
      }
    }
    return power;
  }

  private static double power(double[] spectrum, double lowHz, double highHz) {
    return Arrays.stream(
            spectrum,
            (int) Math.ceil(lowHz * POINTS / RATE_HZ),
            (int) Math.ceil(highHz * POINTS / RATE_HZ))
        .sum();
  }
}

package dev.leadwise.features.hrv;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The variability of five minutes of beats (Lázaro et al. 2020, section II-F). All but the excluded
 * share are NaN where too few normal intervals remain.
 *
 * <p>Our choices: a cubic spline through the normal intervals at 4 Hz, and Welch's periodogram with
 * Hann windows of 128 s that overlap by three quarters. Gaps stay open for SDNN and RMSSD, and are
 * filled for the spectrum, as Cajal et al. 2022 advise.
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

  /** The share of a window that its known intervals must cover, for SDNN and RMSSD. */
  public static final double LEAST_COVERED = 0.6;

  /** The same for LF and HF. */
  public static final double LEAST_COVERED_FOR_SPECTRUM = 0.9;

  private static final double MOST_EXCLUDED = 0.2;
  private static final double LEAST_NORMAL_SECONDS = 200;

  /** With fewer pairs of neighbours than this share of the intervals, there is no RMSSD. */
  private static final double LEAST_PAIRED_SHARE = 0.5;

  /** A spline swings wildly across a longer gap, so a line fills it. */
  private static final double LONGEST_SPLINED_SECONDS = 4;

  private static final int RATE_HZ = 4;
  private static final int POINTS = 512;
  private static final DoubleFFT_1D FFT = new DoubleFFT_1D(POINTS);
  private static final double[] HANN =
      IntStream.range(0, POINTS)
          .mapToDouble(i -> Math.pow(Math.sin(Math.PI * i / POINTS), 2))
          .toArray();

  /** Of beats with none missing between them. */
  public static Hrv of(double[] beatSeconds) {
    Intervals intervals = new Intervals(beatSeconds);
    boolean enough = Arrays.stream(intervals.normalSeconds()).sum() >= LEAST_NORMAL_SECONDS;
    return of(intervals, enough, enough, Double.POSITIVE_INFINITY);
  }

  /** Of a window whose known intervals cover that share of it. */
  public static Hrv withGaps(Intervals intervals, double covered) {
    return of(
        intervals,
        covered >= LEAST_COVERED,
        covered >= LEAST_COVERED_FOR_SPECTRUM,
        LONGEST_SPLINED_SECONDS);
  }

  private static Hrv of(
      Intervals intervals, boolean inTime, boolean inFrequency, double splinedSeconds) {
    double[] normal = intervals.normalSeconds();
    double[] ends = intervals.normalEnds();
    double[] differences = intervals.successiveDifferences();
    boolean steady = intervals.excludedShare() <= MOST_EXCLUDED && normal.length > 2;
    boolean paired = differences.length >= LEAST_PAIRED_SHARE * normal.length;
    boolean spectral =
        steady && inFrequency && (ends[ends.length - 1] - ends[0]) * RATE_HZ > POINTS;
    double[] ofIntervals =
        spectral ? spectrum(ends, Samples.scaled(normal, 1000), splinedSeconds) : null;
    double[] ofRate =
        spectral
            ? spectrum(
                ends, Arrays.stream(normal).map(seconds -> 60 / seconds).toArray(), splinedSeconds)
            : null;
    return new Hrv(
        steady && inTime
            ? 1000 * Math.sqrt(Samples.variance(normal) * normal.length / (normal.length - 1))
            : Double.NaN,
        steady && inTime && paired
            ? 1000
                * Math.sqrt(
                    Samples.dot(differences, differences, 0, differences.length)
                        / differences.length)
            : Double.NaN,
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
            spectrum(intervals.normalEnds(), Samples.scaled(normal, 1000), LONGEST_SPLINED_SECONDS),
            1 / BIN_HZ);
  }

  /** The power in each bin, such that the bins add up to the variance. */
  private static double[] spectrum(double[] times, double[] values, double splinedSeconds) {
    UnivariateFunction spline = new SplineInterpolator().interpolate(times, values);
    double[] even = new double[(int) ((times[times.length - 1] - times[0]) * RATE_HZ)];
    for (int i = 0, next = 1; i < even.length; i++) {
      double t = times[0] + (double) i / RATE_HZ;
      while (times[next] < t) {
        next++;
      }
      double gap = times[next] - times[next - 1];
      even[i] =
          gap > splinedSeconds
              ? values[next] + (values[next - 1] - values[next]) * (times[next] - t) / gap
              : spline.value(t);
    }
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

  private static double power(double @Nullable [] spectrum, double lowHz, double highHz) {
    return spectrum == null
        ? Double.NaN
        : Arrays.stream(
                spectrum,
                (int) Math.ceil(lowHz * POINTS / RATE_HZ),
                (int) Math.ceil(highHz * POINTS / RATE_HZ))
            .sum();
  }
}

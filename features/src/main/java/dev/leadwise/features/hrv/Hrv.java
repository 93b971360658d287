package dev.leadwise.features.hrv;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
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
  public static final double LEAST_COVERED = 0.7;

  /** The same for HF. */
  public static final double LEAST_COVERED_FOR_HF = 0.85;

  /** The same for LF, which each filled gap inflates. */
  public static final double LEAST_COVERED_FOR_LF = 0.95;

  private static final double MOST_EXCLUDED = 0.2;
  private static final double LEAST_NORMAL_SECONDS = 200;

  /** With fewer pairs of neighbours than this share of the intervals, there is no RMSSD. */
  private static final double LEAST_PAIRED_SHARE = 0.5;

  private static final double SHORTEST_GAP_SECONDS = 0.1;
  private static final int RATE_HZ = 4;
  private static final int POINTS = 512;
  private static final DoubleFFT_1D FFT = new DoubleFFT_1D(POINTS);
  private static final double[] HANN =
      IntStream.range(0, POINTS)
          .mapToDouble(i -> Math.pow(Math.sin(Math.PI * i / POINTS), 2))
          .toArray();

  /** The HRV of an unbroken series of beats. */
  public static Hrv of(double[] beatSeconds) {
    Intervals intervals = new Intervals(beatSeconds);
    boolean enough = Arrays.stream(intervals.normalSeconds()).sum() >= LEAST_NORMAL_SECONDS;
    return of(intervals, enough ? 1 : 0, false);
  }

  /**
   * The HRV of a window with gaps. {@code covered} is the share of it that the known intervals
   * cover.
   */
  public static Hrv withGaps(Intervals intervals, double covered) {
    return of(intervals, covered, true);
  }

  private static Hrv of(Intervals intervals, double covered, boolean linesInGaps) {
    double[] normal = intervals.normalSeconds();
    double[] ends = intervals.normalEnds();
    double[] differences = intervals.successiveDifferences();
    boolean steady =
        covered >= LEAST_COVERED && intervals.excludedShare() <= MOST_EXCLUDED && normal.length > 2;
    boolean paired = differences.length >= LEAST_PAIRED_SHARE * normal.length;
    boolean spectral =
        steady
            && covered >= LEAST_COVERED_FOR_HF
            && (ends[ends.length - 1] - ends[0]) * RATE_HZ > POINTS;
    double[] ofIntervals =
        spectral ? spectrum(intervals, seconds -> 1000 * seconds, linesInGaps) : null;
    double[] ofRate = spectral ? spectrum(intervals, seconds -> 60 / seconds, linesInGaps) : null;
    // A gap filled with a line has no HF power, so HF is scaled to the time that normal intervals
    // cover.
    double filled =
        spectral && linesInGaps
            ? Arrays.stream(normal).skip(1).sum() / (ends[ends.length - 1] - ends[0])
            : 1;
    return new Hrv(
        steady
            ? 1000 * Math.sqrt(Samples.variance(normal) * normal.length / (normal.length - 1))
            : Double.NaN,
        steady && paired
            ? 1000
                * Math.sqrt(
                    Samples.dot(differences, differences, 0, differences.length)
                        / differences.length)
            : Double.NaN,
        covered >= LEAST_COVERED_FOR_LF ? power(ofIntervals, 0.04, 0.15) : Double.NaN,
        power(ofIntervals, 0.15, 0.4) / filled,
        covered >= LEAST_COVERED_FOR_LF ? power(ofRate, 0.04, 0.15) : Double.NaN,
        power(ofRate, 0.15, 0.4) / filled,
        intervals.excludedShare());
  }

  /** The spacing of the values of {@link #density}. */
  public static final double BIN_HZ = (double) RATE_HZ / POINTS;

  /** The spectrum behind LF and HF, in ms²/Hz. Empty where too few normal intervals remain. */
  public static double[] density(Intervals intervals) {
    return Arrays.stream(intervals.normalSeconds()).sum() < LEAST_NORMAL_SECONDS
        ? new double[0]
        : Samples.scaled(spectrum(intervals, seconds -> 1000 * seconds, true), 1 / BIN_HZ);
  }

  /**
   * The power in each bin, such that the bins add up to the variance.
   *
   * @param linesInGaps whether a line fills each gap, across which a spline would swing too far
   */
  private static double[] spectrum(
      Intervals intervals, DoubleUnaryOperator measure, boolean linesInGaps) {
    double[] times = intervals.normalEnds();
    double[] normal = intervals.normalSeconds();
    double[] values = Arrays.stream(normal).map(measure).toArray();
    UnivariateFunction spline = new SplineInterpolator().interpolate(times, values);
    double[] even = new double[(int) ((times[times.length - 1] - times[0]) * RATE_HZ)];
    for (int i = 0, next = 1; i < even.length; i++) {
      double t = times[0] + (double) i / RATE_HZ;
      while (times[next] < t) {
        next++;
      }
      double gap = times[next] - times[next - 1];
      even[i] =
          linesInGaps && gap > normal[next] + SHORTEST_GAP_SECONDS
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

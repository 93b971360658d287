package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.jtransforms.fft.DoubleFFT_1D;

/** Finds where stretches of one recording's heart rate recur in another's. */
final class RateSeries {
  private static final int RATE_HZ = 4;
  private static final int STRETCH = 180 * RATE_HZ;
  private static final int MOST_STRETCHES = 16;
  private static final int TREND = 10 * RATE_HZ;
  private static final int BLOCK = 1 << 13;
  private static final DoubleFFT_1D FFT = new DoubleFFT_1D(BLOCK);
  private static final double LONGEST_INTERVAL_SECONDS = 3;
  private static final double LEAST_CORRELATION = 0.45;

  /** The stretch around {@code seconds} on the device comes that much later on the reference. */
  record Match(double seconds, double delaySeconds, double correlation) {}

  private RateSeries() {}

  static List<Match> matches(double[] device, double[] reference) {
    double[] own = series(device);
    double[] other = series(reference);
    int length = Math.min(STRETCH, Math.min(own.length, other.length) * 2 / 3);
    int parts = Math.max(1, Math.min(MOST_STRETCHES, own.length / Math.max(1, length / 2) - 1));
    List<Match> matches = new ArrayList<>();
    for (int part = 0; part < parts && length > TREND; part++) {
      int spare = own.length - length;
      int from =
          fullest(
              own,
              (int) ((long) spare * part / parts),
              (int) ((long) spare * (part + 1) / parts),
              length);
      double[] found = best(Arrays.copyOfRange(own, from, from + length), other);
      if (found[1] > LEAST_CORRELATION) {
        matches.add(
            new Match(
                device[0] + (from + length / 2.0) / RATE_HZ,
                reference[0] - device[0] + (found[0] - from) / RATE_HZ,
                found[1]));
      }
    }
    return matches;
  }

  /** The heart rate from the first beat on, detrended and with its spikes limited; 0 in a gap. */
  private static double[] series(double[] beats) {
    int[] ends =
        IntStream.range(1, beats.length)
            .filter(b -> beats[b] - beats[b - 1] < LONGEST_INTERVAL_SECONDS)
            .toArray();
    if (ends.length < 3) {
      return new double[0];
    }
    double[] times = Arrays.stream(ends).mapToDouble(b -> beats[b]).toArray();
    double[] rate = new double[(int) ((times[times.length - 1] - beats[0]) * RATE_HZ)];
    Arrays.fill(rate, Double.NaN);
    // Run by run, so that a long recording needs no spline over all of it.
    for (int from = 0, to; from < ends.length; from = to) {
      to = from + 1;
      while (to < ends.length && to - from < 2000 && ends[to] == ends[to - 1] + 1) {
        to++;
      }
      if (to - from >= 3) {
        UnivariateFunction spline =
            new SplineInterpolator()
                .interpolate(
                    Arrays.copyOfRange(times, from, to),
                    Arrays.stream(ends, from, to)
                        .mapToDouble(b -> 60 / (beats[b] - beats[b - 1]))
                        .toArray());
        for (int i = (int) ((times[from] - beats[0]) * RATE_HZ) + 1;
            i < rate.length && beats[0] + (double) i / RATE_HZ < times[to - 1];
            i++) {
          rate[i] = spline.value(Math.max(times[from], beats[0] + (double) i / RATE_HZ));
        }
      }
    }
    double[] out = new double[rate.length];
    for (int i = 0; i < out.length; i++) {
      double sum = 0;
      int count = 0;
      for (int k = Math.max(0, i - TREND / 2); k < Math.min(rate.length, i + TREND / 2); k++) {
        sum += Double.isNaN(rate[k]) ? 0 : rate[k];
        count += Double.isNaN(rate[k]) ? 0 : 1;
      }
      double change = rate[i] - sum / count;
      out[i] = Double.isNaN(change) ? 0 : change / Math.sqrt(1 + Math.abs(change));
    }
    return out;
  }

  /** Of the starts in a range, the one whose stretch has the fewest gaps. */
  private static int fullest(double[] series, int from, int to, int length) {
    return IntStream.iterate(
            from, at -> at <= to, at -> at + Math.max(length / 2, (to - from) / 64))
        .boxed()
        .max(
            Comparator.comparingLong(
                at -> Arrays.stream(series, at, at + length).filter(x -> x != 0).count()))
        .orElse(from);
  }

  /**
   * The position in {@code other} with the highest normalised correlation, and that correlation.
   */
  private static double[] best(double[] stretch, double[] other) {
    double[] pattern = Arrays.copyOf(stretch, BLOCK);
    FFT.realForward(pattern);
    double ownEnergy = Samples.dot(stretch, stretch, 0, stretch.length);
    double[] best = {0, 0};
    int step = BLOCK - stretch.length;
    // From half a stretch before the start, so that recordings which barely overlap are found.
    for (int first = -stretch.length / 2; first < other.length; first += step) {
      double[] block = new double[BLOCK];
      double[] energy = new double[BLOCK + 1];
      for (int i = 0; i < BLOCK; i++) {
        block[i] = first + i >= 0 && first + i < other.length ? other[first + i] : 0;
        energy[i + 1] = energy[i] + block[i] * block[i];
      }
      FFT.realForward(block);
      Spectra.multiplyByConjugate(block, pattern);
      FFT.realInverse(block, true);
      for (int i = 0; i < step; i++) {
        double correlation =
            block[i]
                / Math.sqrt(
                    ownEnergy * Math.max(0.3 * ownEnergy, energy[i + stretch.length] - energy[i]));
        if (correlation > best[1]) {
          best = new double[] {first + i, correlation};
        }
      }
    }
    return best;
  }
}

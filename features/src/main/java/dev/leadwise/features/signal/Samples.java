package dev.leadwise.features.signal;

import dev.leadwise.features.kernels.Extremes;
import dev.leadwise.features.kernels.Kernels;
import dev.leadwise.features.kernels.PlainKernels;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.KthSelector;

/** Statistics and arithmetic on arrays of samples. Ranges are [from, to). */
public final class Samples {
  private static final KthSelector SELECTOR = new KthSelector();

  private static final int WORTH_A_KERNEL = 32;

  private Samples() {}

  public static double mean(double[] x) {
    return mean(x, 0, x.length);
  }

  public static double mean(double[] x, int from, int to) {
    return (to - from < WORTH_A_KERNEL
            ? PlainKernels.sum(x, from, to, 0)
            : Kernels.current().sum(x, from, to))
        / (to - from);
  }

  /** The highest mean of that many neighbours. */
  public static double highestMean(double[] x, int count) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i + count <= x.length; i++) {
      highest = Math.max(highest, mean(x, i, i + count));
    }
    return highest;
  }

  /** Variance about the mean, divided by n. */
  public static double variance(double[] x) {
    return variance(x, 0, x.length);
  }

  public static double variance(double[] x, int from, int to) {
    return varianceAbout(mean(x, from, to), x, from, to);
  }

  private static double varianceAbout(double mean, double[] x, int from, int to) {
    return products(x, x, mean, from, to) / (to - from);
  }

  private static double products(double[] a, double[] b, double centre, int from, int to) {
    return to - from < WORTH_A_KERNEL
        ? PlainKernels.products(a, b, centre, from, to, 0)
        : Kernels.current().products(a, b, centre, from, to);
  }

  /** NaN is passed over. */
  public static Extremes extremes(double[] x, int from, int to) {
    return to - from < WORTH_A_KERNEL
        ? PlainKernels.extremes(x, from, to, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY)
        : Kernels.current().extremes(x, from, to);
  }

  /** The least value; NaN is passed over. */
  public static double min(double[] x, int from, int to) {
    return extremes(x, from, to).min();
  }

  /** The greatest value; NaN is passed over. */
  public static double max(double[] x, int from, int to) {
    return extremes(x, from, to).max();
  }

  /** Index of the greatest absolute value, the first of equals. */
  public static int largestAt(double[] x, int from, int to) {
    int at = from;
    double largest = -1;
    for (int i = from; i < to; i++) {
      if (Math.abs(x[i]) > largest) {
        largest = Math.abs(x[i]);
        at = i;
      }
    }
    return at;
  }

  public static double largest(double[] x, int from, int to) {
    Extremes extremes = extremes(x, from, to);
    return extremes.range() >= 0 ? extremes.largest() : Math.abs(x[from]);
  }

  public static double dot(double[] a, double[] b, int from, int to) {
    return products(a, b, 0, from, to);
  }

  public static double median(double[] x) {
    return quantile(x, 0.5);
  }

  /** The quantile by linear interpolation between ranks; NaN for no values. */
  public static double quantile(double[] x, double share) {
    if (x.length == 0) {
      return Double.NaN;
    }
    double[] work = x.clone();
    double rank = share * (x.length - 1);
    int below = (int) rank;
    double low = SELECTOR.select(work, null, below);
    return rank == below ? low : low + (rank - below) * (min(work, below + 1, work.length) - low);
  }

  /** Offset, from -0.5 to 0.5, of the top of the parabola through three values around a peak. */
  public static double peakOffset(double before, double peak, double after) {
    double curvature = before - 2 * peak + after;
    return curvature < 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / (2 * curvature))) : 0;
  }

  /**
   * A copy in which each gap holds the last value before it, or at the start the first after it.
   */
  public static double[] held(double[] x) {
    double[] out = new double[x.length];
    double last = Arrays.stream(x).filter(Double::isFinite).findFirst().orElse(0);
    for (int i = 0; i < x.length; i++) {
      last = Double.isFinite(x[i]) ? x[i] : last;
      out[i] = last;
    }
    return out;
  }

  public static double[] scaled(double[] x, double gain) {
    double[] out = new double[x.length];
    addScaled(out, x, gain);
    return out;
  }

  /** Adds {@code gain * x} to {@code sum}, in place. */
  public static void addScaled(double[] sum, double[] x, double gain) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += gain * x[i];
    }
  }

  public static double[] weightedSum(List<double[]> channels, double[] weights) {
    double[] sum = new double[channels.get(0).length];
    int c = 0;
    for (; c + 1 < weights.length; c += 2) {
      addTwo(sum, channels.get(c), weights[c], channels.get(c + 1), weights[c + 1]);
    }
    if (c < weights.length) {
      addScaled(sum, channels.get(c), weights[c]);
    }
    return sum;
  }

  private static void addTwo(double[] sum, double[] a, double gainA, double[] b, double gainB) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i] + gainA * a[i] + gainB * b[i];
    }
  }

  /**
   * All of x, shifted and scaled to zero mean and unit SD in the range; zeros if it is constant.
   */
  public static double[] standardized(double[] x, int from, int to) {
    double mean = mean(x, from, to);
    double deviation = Math.sqrt(varianceAbout(mean, x, from, to));
    double gain = deviation > 0 ? 1 / deviation : 0;
    double[] out = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      out[i] = (x[i] - mean) * gain;
    }
    return out;
  }

  /** x, turned over if its largest excursion in the range is negative. */
  public static double[] upright(double[] x, int from, int to) {
    Extremes extremes = extremes(x, from, to);
    return -extremes.min() > extremes.max() ? scaled(x, -1) : x;
  }
}

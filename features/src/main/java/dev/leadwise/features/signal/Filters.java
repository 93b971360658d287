package dev.leadwise.features.signal;

import java.util.Arrays;
import java.util.function.Consumer;
import uk.me.berndporr.iirj.Butterworth;

/** Butterworth filters for whole recordings, run forwards and backwards for zero phase. */
public final class Filters {
  /** The signal is mirrored this far past its ends, so that a filter settles outside it. */
  private static final double PADDING_SECONDS = 3;

  private static final double NOTCH_Q = 20;

  private Filters() {}

  public static double[] highPass(double[] x, double rateHz, int order, double hz) {
    return apply(x, rateHz, filter -> filter.highPass(order, rateHz, hz));
  }

  public static double[] lowPass(double[] x, double rateHz, int order, double hz) {
    return apply(x, rateHz, filter -> filter.lowPass(order, rateHz, hz));
  }

  /** With a Q of 20. At a rate too low to hold that frequency, x is returned as it is. */
  public static double[] notch(double[] x, double rateHz, double hz) {
    return 2.1 * hz > rateHz
        ? x
        : apply(x, rateHz, filter -> filter.bandStop(1, rateHz, hz, hz / NOTCH_Q));
  }

  /** The mean is taken out for the run, and what the filter would leave of it is put back. */
  private static double[] apply(double[] x, double rateHz, Consumer<Butterworth> design) {
    int padding = (int) Math.max(0, Math.min(x.length - 1, PADDING_SECONDS * rateHz));
    double mean = Samples.mean(x);
    double[] y = new double[x.length + 2 * padding];
    Arrays.setAll(y, i -> x[x.length - 1 - Math.abs(x.length - 1 - Math.abs(i - padding))] - mean);
    Butterworth filter = new Butterworth();
    design.accept(filter);
    for (int i = 0; i < y.length; i++) {
      y[i] = filter.filter(y[i]);
    }
    filter.reset();
    for (int i = y.length - 1; i >= 0; i--) {
      y[i] = filter.filter(y[i]);
    }
    double kept = mean * Math.rint(filter.response(0).abs());
    return Arrays.stream(y, padding, padding + x.length).map(value -> value + kept).toArray();
  }
}

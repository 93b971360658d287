package dev.leadwise.features.signal;

import java.util.List;

/** A fourth-order Butterworth band-pass, run forwards and backwards for zero phase. Immutable. */
public final class BandPass {
  /** The band of Lázaro et al. 2020, 3-25 Hz, at 256 Hz. */
  public static final BandPass ECG = new BandPass(3, 25, Window.RATE_HZ);

  private final Cascade cascade;

  public BandPass(double lowHz, double highHz, double rateHz) {
    cascade = new Cascade(Cascade.bandPass(lowHz, highHz, rateHz));
  }

  /** A filtered copy of x. The filter starts as if x had always had its first value. */
  public double[] apply(double[] x) {
    return apply(List.of(x)).get(0);
  }

  /** The same for signals of one length, which is faster than one by one. */
  List<double[]> apply(List<double[]> signals) {
    return cascade.apply(signals, 1);
  }
}

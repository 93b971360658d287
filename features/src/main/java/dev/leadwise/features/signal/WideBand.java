package dev.leadwise.features.signal;

import java.util.List;
import java.util.stream.Stream;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/**
 * The band in which P and T waves keep their shape: a fourth-order Butterworth band-pass of 0.67-40
 * Hz at 256 Hz, with notches at 50 and 60 Hz. It runs forwards and backwards for zero phase.
 */
public final class WideBand {
  private static final double NOTCH_WIDTH_HZ = 3;
  private static final Cascade CASCADE =
      new Cascade(
          Stream.concat(
                  Cascade.bandPass(0.67, 40, Window.RATE_HZ).stream(),
                  Stream.of(notch(50), notch(60)))
              .toList());

  private WideBand() {}

  private static Biquad notch(double hz) {
    Butterworth notch = new Butterworth();
    notch.bandStop(1, Window.RATE_HZ, hz, NOTCH_WIDTH_HZ);
    return notch.getBiquad(0);
  }

  /** A filtered copy of x. The filter starts as if x had always had the mean of its first 0.1 s. */
  public static double[] apply(double[] x) {
    return apply(List.of(x)).get(0);
  }

  /** The same for signals of one length, which is faster than one by one. */
  static List<double[]> apply(List<double[]> signals) {
    return CASCADE.apply(signals, Window.RATE_HZ / 10);
  }
}

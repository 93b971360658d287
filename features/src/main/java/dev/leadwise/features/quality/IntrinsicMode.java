package dev.leadwise.features.quality;

import dev.leadwise.features.kernels.Kernels;
import dev.leadwise.features.signal.Window;

/**
 * The first intrinsic mode function of empirical mode decomposition, behind m5 to m7 of Lázaro et
 * al. 2020.
 *
 * <p>Our choices: a fixed number of siftings, fewer if the extrema run out; natural cubic splines;
 * and a knot at either end that holds the nearest extremum's value. It needs double precision:
 * rounding each sifting to single moves a p_clean by up to 0.002.
 */
final class IntrinsicMode {
  private static final ThreadLocal<IntrinsicMode> OWN = ThreadLocal.withInitial(IntrinsicMode::new);

  private final Envelope top = new Envelope();
  private final Envelope bottom = new Envelope();
  private final int[] rises = new int[Window.SEGMENT_SAMPLES / Integer.SIZE];
  private final int[] falls = new int[rises.length];

  private IntrinsicMode() {}

  /** Of a segment at 256 Hz or at 64 Hz. */
  static double[] first(double[] segment, int siftings) {
    IntrinsicMode own = OWN.get();
    double[] x = segment.clone();
    for (int sifting = 0; sifting < siftings; sifting++) {
      Kernels.current().slopes(x, own.rises, own.falls);
      int maxima = turns(own.rises, own.top.knots(), x.length);
      int minima = turns(own.falls, own.bottom.knots(), x.length);
      if (maxima < 2 || minima < 2) {
        break;
      }
      subtractMean(x, own.top.through(x, maxima), own.bottom.through(x, minima));
    }
    return x;
  }

  /**
   * Lists, from index 1 on, the inner samples at which a run of such slopes ends, and counts them.
   */
  private static int turns(int[] slopes, int[] knots, int length) {
    int count = 0;
    long carried = 0;
    for (int w = 0; w < length / Integer.SIZE; w += 2) {
      long own = Integer.toUnsignedLong(slopes[w]) | ((long) slopes[w + 1] << Integer.SIZE);
      for (long ends = ((own << 1) | carried) & ~own; ends != 0; ends &= ends - 1) {
        knots[++count] = Integer.SIZE * w + Long.numberOfTrailingZeros(ends);
      }
      carried = own >>> 63;
    }
    return count > 0 && knots[count] == length - 1 ? count - 1 : count;
  }

  private static void subtractMean(double[] x, double[] upper, double[] lower) {
    for (int i = 0; i < x.length; i++) {
      x[i] -= 0.5 * (upper[i] + lower[i]);
    }
  }
}

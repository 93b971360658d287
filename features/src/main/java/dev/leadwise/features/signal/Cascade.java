package dev.leadwise.features.signal;

import dev.leadwise.features.kernels.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/**
 * A recursive filter of second-order sections, run forwards and backwards for zero phase. It takes
 * up to four signals side by side, since one recursion cannot fill a vector. Immutable.
 */
final class Cascade {
  /** A ripple of this size keeps the decay in silence clear of slow subnormal numbers. */
  private static final double FLOOR = 1e-200;

  private static final ThreadLocal<double[]> WINDOWS =
      ThreadLocal.withInitial(() -> new double[Kernels.SIDE_BY_SIDE * Window.SAMPLES]);

  /** For each pair of sections, as {@link Kernels#biquads} takes them. */
  private final double[][] pairs;

  /** Of both directions. */
  private final double gain;

  /** From an even number of sections. */
  Cascade(List<Biquad> sections) {
    pairs = new double[sections.size() / 2][8];
    double product = 1;
    for (int s = 0; s < sections.size(); s++) {
      Biquad section = sections.get(s);
      double[] own = {
        section.getB1() / section.getB0(), section.getB2() / section.getB0(),
        section.getA1() / section.getA0(), section.getA2() / section.getA0()
      };
      System.arraycopy(own, 0, pairs[s / 2], s % 2 * own.length, own.length);
      product *= section.getB0() / section.getA0();
    }
    gain = product * product;
  }

  /** The sections of a fourth-order Butterworth band-pass. */
  static List<Biquad> bandPass(double lowHz, double highHz, double rateHz) {
    Butterworth design = new Butterworth();
    design.bandPass(4, rateHz, (lowHz + highHz) / 2, highHz - lowHz);
    return IntStream.range(0, 4).mapToObj(design::getBiquad).toList();
  }

  /**
   * Filtered copies of signals of one length.
   *
   * @param resting each is taken to have rested at the mean of this many of its first samples
   */
  List<double[]> apply(List<double[]> signals, int resting) {
    List<double[]> filtered = new ArrayList<>();
    int length = signals.isEmpty() ? 0 : signals.get(0).length;
    // A signal that is no window may be long, so it gets no room for others beside it.
    int most = length == Window.SAMPLES ? Kernels.SIDE_BY_SIDE : 1;
    for (int first = 0; first < signals.size(); first += most) {
      int count = Math.min(most, signals.size() - first);
      double[] lanes = count == 1 ? new double[length] : WINDOWS.get();
      for (int lane = 0; lane < (count == 1 ? 1 : most); lane++) {
        // A spare lane repeats the last signal, so that it holds no stale numbers.
        fill(lanes, lane, signals.get(first + Math.min(lane, count - 1)), resting);
      }
      for (boolean backwards : new boolean[] {false, true}) {
        for (double[] pair : pairs) {
          Kernels.current().biquads(lanes, count, pair, backwards);
        }
      }
      for (int lane = 0; lane < count; lane++) {
        filtered.add(count == 1 ? lanes : extract(lanes, lane));
      }
    }
    return filtered;
  }

  private void fill(double[] lanes, int lane, double[] x, int resting) {
    double rest = Samples.mean(x, 0, Math.min(resting, x.length));
    int stride = lanes.length == x.length ? 1 : Kernels.SIDE_BY_SIDE;
    for (int i = 0; i < x.length; i++) {
      lanes[stride * i + lane] = gain * (x[i] - rest);
    }
    for (int i = 0; i < x.length; i += 16) {
      lanes[stride * i + lane] += FLOOR;
    }
  }

  private static double[] extract(double[] lanes, int lane) {
    double[] x = new double[lanes.length / Kernels.SIDE_BY_SIDE];
    for (int i = 0; i < x.length; i++) {
      x[i] = lanes[Kernels.SIDE_BY_SIDE * i + lane];
    }
    return x;
  }
}

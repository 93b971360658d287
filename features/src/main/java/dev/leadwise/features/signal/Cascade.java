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
        -section.getA1() / section.getA0(), -section.getA2() / section.getA0()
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

      List<double[]> group = signals.subList(first, Math.min(first + most, signals.size()));
      double[] lanes =
          group.size() == 1 ? scaled(group.get(0), resting) : interleaved(group, resting);
      for (boolean backwards : new boolean[] {false, true}) {
        for (double[] pair : pairs) {
          Kernels.current().biquads(lanes, group.size(), pair, backwards);
        }
      }
      filtered.addAll(
          group.size() == 1 ? List.of(lanes) : separated(lanes).subList(0, group.size()));
    }
    return filtered;
  }

  private double[] scaled(double[] x, int resting) {
    double rest = Samples.mean(x, 0, Math.min(resting, x.length));
    double[] scaled = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      scaled[i] = gain * (x[i] - rest);
    }
    addRipple(scaled, 1);
    return scaled;
  }

  /** A spare lane repeats the last window, so that it holds no stale numbers. */
  private double[] interleaved(List<double[]> windows, int resting) {
    int last = windows.size() - 1;
    double[] a = windows.get(0),
        b = windows.get(1),
        c = windows.get(Math.min(2, last)),
        d = windows.get(last);
    double restA = Samples.mean(a, 0, resting), restB = Samples.mean(b, 0, resting);
    double restC = Samples.mean(c, 0, resting), restD = Samples.mean(d, 0, resting);
    double[] lanes = WINDOWS.get();
    for (int i = 0; i < Window.SAMPLES; i++) {
      lanes[4 * i] = gain * (a[i] - restA);
      lanes[4 * i + 1] = gain * (b[i] - restB);
      lanes[4 * i + 2] = gain * (c[i] - restC);
      lanes[4 * i + 3] = gain * (d[i] - restD);
    }
    addRipple(lanes, Kernels.SIDE_BY_SIDE);
    return lanes;
  }

  private static void addRipple(double[] lanes, int width) {
    for (int lane = 0; lane < width; lane++) {
      for (int i = lane; i < lanes.length; i += 16 * width) {
        lanes[i] += FLOOR;
      }
    }
  }

  private static List<double[]> separated(double[] lanes) {
    double[] a = new double[Window.SAMPLES], b = new double[Window.SAMPLES];
    double[] c = new double[Window.SAMPLES], d = new double[Window.SAMPLES];
    for (int i = 0; i < Window.SAMPLES; i++) {
      a[i] = lanes[4 * i];
      b[i] = lanes[4 * i + 1];
      c[i] = lanes[4 * i + 2];
      d[i] = lanes[4 * i + 3];
    }
    return List.of(a, b, c, d);
  }
}

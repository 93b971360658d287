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
  /** Added at intervals, so that the decay in silence never reaches slow subnormal numbers. */
  private static final double FLOOR = 1e-200;

  private static final ThreadLocal<double[]> WINDOWS =
      ThreadLocal.withInitial(() -> new double[Kernels.SIDE_BY_SIDE * Window.SAMPLES]);

  /** For each pair of sections, as {@link Kernels#biquads} takes them. */
  private final double[][] pairs;

  /** The gain of the forward and the backward pass together. */
  private final double gain;

  /** Needs an even number of sections. */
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
   * @param restingSamples the filter starts as if each signal had always had the mean of this many
   *     of its first samples
   */
  List<double[]> apply(List<double[]> signals, int restingSamples) {
    List<double[]> filtered = new ArrayList<>();
    int length = signals.isEmpty() ? 0 : signals.get(0).length;
    // Only windows are filtered side by side. Other signals may be too long for a shared buffer.
    int most = length == Window.SAMPLES ? Kernels.SIDE_BY_SIDE : 1;
    for (int first = 0; first < signals.size(); first += most) {
      List<double[]> group = signals.subList(first, Math.min(first + most, signals.size()));
      double[] lanes = interleaved(group, restingSamples);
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

  /**
   * The signals side by side. A spare lane repeats the last one, so that it holds no stale numbers.
   */
  private double[] interleaved(List<double[]> signals, int restingSamples) {
    int width = signals.size() == 1 ? 1 : Kernels.SIDE_BY_SIDE;
    double[] lanes = width == 1 ? new double[signals.get(0).length] : WINDOWS.get();
    for (int lane = 0; lane < width; lane++) {
      double[] x = signals.get(Math.min(lane, signals.size() - 1));
      double rest = Samples.mean(x, 0, Math.min(restingSamples, x.length));
      for (int i = 0, at = lane; i < x.length; i++, at += width) {
        lanes[at] = gain * (x[i] - rest);
      }
      for (int at = lane; at < lanes.length; at += 16 * width) {
        lanes[at] += FLOOR;
      }
    }
    return lanes;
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

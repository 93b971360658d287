package dev.leadwise.features.quality;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * What lies between a segment's QRS complexes, as a share of their median size. NaN with no beats.
 *
 * @param deviation its SD
 * @param peak its largest absolute value
 */
public record Background(double deviation, double peak) {
  private static final int QRS_REACH = (int) (0.09 * Window.RATE_HZ);
  private static final int BEFORE = (int) (0.2 * Window.RATE_HZ);
  private static final int AFTER = (int) (0.45 * Window.RATE_HZ);

  /**
   * Around a larger beat, such as an ectopic one, the background is relative to that beat's size.
   */
  static Background of(double[] window, double[] beatSeconds) {
    IntToDoubleFunction sizeAt = at -> Samples.largest(window, at - QRS_REACH, at + QRS_REACH);
    double typical =
        Samples.median(
            Arrays.stream(beatSeconds)
                .filter(Window::inSegment)
                .mapToInt(Window::index)
                .mapToDouble(sizeAt)
                .toArray());
    double[] gains = new double[Window.SEGMENT_SAMPLES];
    double usual = 1 / typical;
    Arrays.fill(gains, usual);
    for (double seconds : beatSeconds) {
      int at = Window.index(seconds);
      double gain = 1 / sizeAt.applyAsDouble(at);
      for (int i = inSegment(at - BEFORE), end = inSegment(at + AFTER);
          gain < usual && i < end;
          i++) {
        if (gains[i] > gain) {
          gains[i] = gain;
        }
      }
      Arrays.fill(gains, inSegment(at - QRS_REACH + 1), inSegment(at + QRS_REACH), 0);
    }
    double[] scaled = Window.segment(window);
    for (int i = 0; i < gains.length; i++) {
      scaled[i] *= gains[i];
    }
    int count = 0;
    for (double gain : gains) {
      count += gain == 0 ? 0 : 1;
    }
    double energy = Samples.dot(scaled, scaled, 0, scaled.length);
    double peak = Double.isNaN(energy) ? energy : Samples.largest(scaled, 0, scaled.length);
    return new Background(Math.sqrt(energy / count), peak);
  }

  /** Converts an index in the window to one in the segment, clamped to its bounds. */
  private static int inSegment(int index) {
    return Math.max(0, Math.min(Window.SEGMENT_SAMPLES, index - Window.START));
  }
}

package dev.leadwise.features.fusion;

import dev.leadwise.features.beats.Shapes;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.List;

/**
 * Moves the marks of paced beats back to their spikes. The spike sets the time of such a beat,
 * while the wide complex after it changes with each fusion and has no sharp point to mark.
 */
final class PacingSpikes {
  // In samples from the mark: a spike comes 45 to 140 ms before it. Slopes are taken from FIRST to
  // LAST.
  private static final int EARLIEST = -36;
  private static final int LATEST = -12;
  private static final int FIRST = -57;
  private static final int LAST = 10;

  /** A spike's squared slope is this many times the highest of its complex. */
  private static final double OVER_COMPLEX = 1.3;

  /** A spike's squared slope is also this many times the median one, which noise would raise. */
  private static final double OVER_MEDIAN = 10;

  /** In samples: a spike's own slopes lie this near to its steepest one. */
  private static final int SPIKE_REACH = 7;

  /**
   * A spike stands alone, unlike a cycle in a burst of noise: its squared slope is this many times
   * any other before the complex.
   */
  private static final double OVER_NEIGHBOURS = 3;

  private PacingSpikes() {}

  /** Beats of one shape are judged together, so that all of them move or none. */
  static double[] moved(double[] marks, Shapes shapes, List<Witness> leads) {
    double[][] slopes = new double[marks.length][];
    Arrays.setAll(slopes, b -> squaredSlopes(marks[b], leads));
    double[] moved = marks.clone();
    for (int b = 0; b < marks.length; b++) {
      double[] mean = new double[LAST - FIRST];
      for (int other = 0; other < marks.length; other++) {
        Samples.addScaled(mean, slopes[other], shapes.weight(b, other));
      }
      int steepest = Samples.largestAt(mean, EARLIEST - FIRST, LATEST - FIRST);
      if (isSpike(mean, steepest)) {
        moved[b] += (double) (FIRST + steepest) / Window.RATE_HZ;
      }
    }
    return moved;
  }

  private static boolean isSpike(double[] slopes, int at) {
    int complex = Math.max(LATEST - FIRST, at + SPIKE_REACH - 1);
    double neighbours =
        Math.max(
            Samples.max(slopes, at - 3 * SPIKE_REACH, at - SPIKE_REACH),
            Samples.max(slopes, at + SPIKE_REACH + 1, complex));
    return slopes[at] > OVER_COMPLEX * Samples.max(slopes, complex, slopes.length)
        && slopes[at] > OVER_NEIGHBOURS * neighbours
        && slopes[at]
            > OVER_MEDIAN
                * Samples.median(Arrays.copyOfRange(slopes, EARLIEST - FIRST, slopes.length));
  }

  private static double[] squaredSlopes(double mark, List<Witness> leads) {
    double[] squares = new double[LAST - FIRST];
    int first = Window.index(mark) + FIRST;
    for (Witness lead : leads) {
      double gain = lead.gainAt(mark);
      double[] wide = lead.wide();
      for (int i = 0; i < squares.length; i++) {
        double slope = wide[first + i + 1] - wide[first + i - 1];
        squares[i] += gain * slope * slope;
      }
    }
    return squares;
  }
}

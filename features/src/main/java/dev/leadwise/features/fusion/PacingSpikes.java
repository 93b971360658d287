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
  // In samples from the mark: a spike comes 60 to 140 ms before it.
  private static final int EARLIEST = -36;
  private static final int LATEST = -15;
  private static final int LAST = 10;

  /** A spike's squared slope is this many times the highest of its complex. */
  private static final double OVER_COMPLEX = 1.3;

  /** And this many times the median one, which noise would raise. */
  private static final double OVER_MEDIAN = 10;

  private PacingSpikes() {}

  /** Beats of one shape are judged together, so that all of them move or none. */
  static double[] moved(double[] marks, Shapes shapes, List<Witness> leads) {
    double[][] slopes = new double[marks.length][];
    Arrays.setAll(slopes, b -> squaredSlopes(marks[b], leads));
    double[] moved = marks.clone();
    for (int b = 0; b < marks.length; b++) {
      double[] mean = new double[LAST - EARLIEST];
      for (int other = 0; other < marks.length; other++) {
        Samples.addScaled(mean, slopes[other], shapes.weight(b, other));
      }
      int spike = Samples.largestAt(mean, 0, LATEST - EARLIEST);
      if (mean[spike] > OVER_COMPLEX * Samples.max(mean, LATEST - EARLIEST, mean.length)
          && mean[spike] > OVER_MEDIAN * Samples.median(mean)) {
        moved[b] += (double) (EARLIEST + spike) / Window.RATE_HZ;
      }
    }
    return moved;
  }

  private static double[] squaredSlopes(double mark, List<Witness> leads) {
    double[] squares = new double[LAST - EARLIEST];
    int first = Window.index(mark) + EARLIEST;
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

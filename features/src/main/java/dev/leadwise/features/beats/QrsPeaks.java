package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.List;

/** Moves beat marks to the peak of their QRS complexes, where annotators put theirs. */
public final class QrsPeaks {
  /** The SD of the Gaussian that keeps a mark near to where it was. */
  private static final double PULL_SECONDS = 0.015;

  private static final int REACH = (int) (4 * PULL_SECONDS * Window.RATE_HZ);

  private QrsPeaks() {}

  /**
   * Each mark becomes the centre of gravity of the channels' cubed power around it. Unlike a
   * maximum, that does not jump between two peaks of about one height.
   *
   * @param windows in the analysis band; their gains do not matter
   */
  public static double[] near(double[] marks, List<double[]> windows) {
    double[] gains =
        windows.stream()
            .mapToDouble(w -> 1 / Samples.variance(w, Window.START, Window.END))
            .toArray();
    double[] drawn = new double[marks.length];
    for (int b = 0; b < marks.length; b++) {
      double moment = 0;
      double total = 0;
      for (int i = Window.index(marks[b]) - REACH; i <= Window.index(marks[b]) + REACH; i++) {
        double power = 0;
        for (int c = 0; c < gains.length; c++) {
          power += gains[c] * windows.get(c)[i] * windows.get(c)[i];
        }
        double offset = (Window.seconds(i) - marks[b]) / PULL_SECONDS;
        double weight = power * power * power * Math.exp(-offset * offset / 2);
        moment += weight * offset;
        total += weight;
      }
      drawn[b] = total > 0 ? marks[b] + PULL_SECONDS * moment / total : marks[b];
    }
    return drawn;
  }
}

package dev.leadwise.features.fusion;

import dev.leadwise.features.beats.Shapes;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.List;

/**
 * Puts each beat's mark at the same place in its QRS complex, whichever channel is selected. The
 * place is the centre of the leads' cubed power nearby. Unlike a maximum, that does not jump
 * between two peaks of about one height.
 */
final class Marks {
  /** The SD of the Gaussian that weights the samples around a mark. */
  private static final double PULL_SECONDS = 0.02;

  private static final int REACH = (int) (2.5 * PULL_SECONDS * Window.RATE_HZ) + 1;

  private Marks() {}

  /** Beats of one shape are lined up on the quietest witness, before that step and after it. */
  static double[] of(double[] rough, List<Witness> witnesses) {
    List<Witness> leads = witnesses.stream().filter(Witness::recorded).toList();
    double[] window = Witness.quietest(witnesses).window();
    Shapes shapes = new Shapes(window, rough);
    double[] aligned = shapes.aligned(rough);
    double[] moved = PacingSpikes.moved(aligned, shapes, leads);
    double[] centres = Arrays.stream(moved).map(mark -> centre(mark, leads)).toArray();
    return (Arrays.equals(moved, aligned) ? shapes : new Shapes(window, centres)).aligned(centres);
  }

  private static double centre(double seconds, List<Witness> leads) {
    int first = Window.index(seconds) - REACH;
    double[] power = new double[2 * REACH + 1];
    for (Witness lead : leads) {
      double gain = lead.gainAt(seconds);
      double[] window = lead.window();
      for (int i = 0; i < power.length; i++) {
        power[i] += gain * window[first + i] * window[first + i];
      }
    }
    double moment = 0;
    double total = 0;
    for (int i = 0; i < power.length; i++) {
      double offset = (Window.seconds(first + i) - seconds) / PULL_SECONDS;
      double weight = power[i] * power[i] * power[i] * Math.exp(-offset * offset / 2);
      moment += weight * offset;
      total += weight;
    }
    return total > 0 ? seconds + PULL_SECONDS * moment / total : seconds;
  }
}

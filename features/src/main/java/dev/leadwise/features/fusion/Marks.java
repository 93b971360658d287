package dev.leadwise.features.fusion;

import dev.leadwise.features.beats.QrsPeaks;
import dev.leadwise.features.beats.Shapes;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Puts each beat's mark at the same place in its QRS complex, whichever channel is best. */
final class Marks {
  private Marks() {}

  static double[] of(double[] rough, List<Witness> witnesses) {
    Witness quietest = Collections.min(witnesses, Comparator.comparingDouble(Witness::meanNoise));
    List<double[]> windows =
        witnesses.stream()
            .filter(w -> w.meanNoise() < quietest.meanNoise() + 0.2)
            .map(Witness::window)
            .toList();
    return new Shapes(quietest.window(), rough).aligned(QrsPeaks.near(rough, windows));
  }
}

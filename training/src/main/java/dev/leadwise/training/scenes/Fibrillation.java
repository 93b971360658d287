package dev.leadwise.training.scenes;

import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.List;

/** A synthetic ventricular fibrillation: a wave of 3 to 6.5 Hz whose pace and size wander. */
final class Fibrillation {
  private Fibrillation() {}

  static SceneHeart draw(SeededRandom random, int count) {
    double hz = random.uniform(3, 6.5);
    double unevenness = random.uniform(0.06, 0.25);
    double[] pace = Waves.wander(random, count, Window.RATE_HZ * random.logUniform(0.15, 0.8));
    double[] phases = new double[count];
    for (int i = 1; i < count; i++) {
      phases[i] = phases[i - 1] + 2 * Math.PI * hz * (1 + unevenness * pace[i]) / Window.RATE_HZ;
    }
    List<double[]> axes = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      double[] x = new double[count];
      for (int harmonic = 1; harmonic <= 3; harmonic++) {
        double size = harmonic == 1 ? 1 : random.logUniform(0.15, 1.2) / (harmonic * harmonic);
        double shift = random.phase();
        for (int i = 0; i < count; i++) {
          x[i] += size * Math.sin(harmonic * phases[i] + shift);
        }
      }
      axes.add(
          Waves.swell(
              random, x, random.uniform(0.15, 0.5), Window.RATE_HZ * random.uniform(0.5, 2)));
    }
    return new SceneHeart(
        new Heart(axes, Window.RATE_HZ, LabelledStretches.UNKNOWN),
        "fibrillation " + random.below(20),
        seconds -> 1);
  }
}

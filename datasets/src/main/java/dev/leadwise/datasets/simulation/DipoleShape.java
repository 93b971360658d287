package dev.leadwise.datasets.simulation;

import dev.leadwise.features.signal.Samples;
import java.util.ArrayList;
import java.util.List;

/** One beat as a moving dipole: a sum of Gaussian waves, each along its own direction in space. */
final class DipoleShape implements Shape {

  /** Times are from the beat's mark; the width is one SD. */
  private record Wave(double seconds, double widthSeconds, double[] vector) {}

  private final List<Wave> waves = new ArrayList<>();
  private final Wave repolarisation;

  /** {@code axis} is the heart's main direction, and the normal R wave has size 1. */
  DipoleShape(SeededRandom random, Rhythm.Origin origin, double[] axis, boolean hasP) {
    boolean narrow = origin == Rhythm.Origin.CONDUCTED;
    double width = narrow ? random.uniform(0.007, 0.014) : random.uniform(0.014, 0.038);
    double size = narrow ? 1 : random.logUniform(0.6, 2.2);
    double[] main = narrow ? axis : random.direction(AXES);
    add(0, width, main, size);
    add(
        -width * random.uniform(1.6, 2.6),
        width * random.uniform(0.6, 1),
        random.turned(main, 0.7),
        -size * random.uniform(0.02, 0.25));
    add(
        width * random.uniform(1.4, 2.8),
        width * random.uniform(0.7, 1.3),
        random.turned(main, 0.7),
        -size * random.uniform(0.1, 0.65));
    if (!narrow) {
      add(
          width * random.uniform(-1.5, 1.5),
          random.uniform(0.006, 0.012),
          random.direction(AXES),
          size * random.uniform(0, 0.25));
    }
    if (origin == Rhythm.Origin.PACED) {
      add(-width * random.uniform(2, 3), 0.003, random.direction(AXES), random.logUniform(0.1, 3));
    }
    if (hasP && narrow) {
      add(
          -random.uniform(0.12, 0.24),
          random.uniform(0.016, 0.03),
          random.turned(axis, 0.5),
          random.uniform(0.04, 0.2));
    }
    double tSize = narrow ? random.logUniform(0.1, 0.9) : -size * random.uniform(0.25, 0.6);
    repolarisation =
        new Wave(
            random.uniform(0.24, 0.33) + 2 * width,
            random.uniform(0.035, 0.065),
            Samples.scaled(random.turned(main, 0.4), tSize));
  }

  private DipoleShape(List<Wave> depolarisation, Wave repolarisation) {
    waves.addAll(depolarisation);
    this.repolarisation = repolarisation;
  }

  /** A ventricular beat with one blunt wave, and an opposite T wave that may be as large. */
  static DipoleShape rounded(SeededRandom random) {
    double width = random.uniform(0.02, 0.045);
    double size = random.logUniform(0.35, 2);
    double[] main = random.direction(AXES);
    return new DipoleShape(
        List.of(
            new Wave(0, width, Samples.scaled(main, size)),
            new Wave(
                width * random.uniform(-1.5, 1.5),
                random.uniform(0.008, 0.018),
                Samples.scaled(random.direction(AXES), size * random.uniform(0.1, 0.45)))),
        new Wave(
            random.uniform(0.22, 0.32) + 2 * width,
            random.uniform(0.05, 0.085),
            Samples.scaled(random.turned(main, 0.3), -size * random.uniform(0.4, 1.15))));
  }

  private void add(double seconds, double widthSeconds, double[] direction, double size) {
    waves.add(new Wave(seconds, widthSeconds, Samples.scaled(direction, size)));
  }

  @Override
  public void addTo(
      List<double[]> axes, double rateHz, double seconds, double stretch, double gain) {
    for (Wave wave : waves) {
      addTo(axes, rateHz, seconds + wave.seconds, wave.widthSeconds, wave.vector, gain);
    }
    double at = seconds + repolarisation.seconds * stretch;
    double width = repolarisation.widthSeconds * Math.max(0.65, stretch);
    // A T wave falls faster than it rises.
    addTo(axes, rateHz, at, 0.8 * width, repolarisation.vector, 0.7 * gain);
    addTo(axes, rateHz, at - width, 1.2 * width, repolarisation.vector, 0.4 * gain);
  }

  private static void addTo(
      List<double[]> axes,
      double rateHz,
      double seconds,
      double widthSeconds,
      double[] vector,
      double gain) {
    int to = (int) Math.min(axes.get(0).length, (seconds + 4.5 * widthSeconds) * rateHz + 1);
    for (int i = (int) Math.max(0, (seconds - 4.5 * widthSeconds) * rateHz); i < to; i++) {
      double distance = (i / rateHz - seconds) / widthSeconds;
      double value = gain * Math.exp(-distance * distance / 2);
      for (int a = 0; a < AXES; a++) {
        axes.get(a)[i] += value * vector[a];
      }
    }
  }
}

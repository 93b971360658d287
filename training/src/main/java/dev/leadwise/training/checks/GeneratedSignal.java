package dev.leadwise.training.checks;

import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Interference;
import dev.leadwise.datasets.simulation.Noise;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.verdicts.Verdict;
import java.util.Arrays;
import java.util.List;

/** The kinds of signal that a user's recordings rarely hold, and that a model must not forget. */
public enum GeneratedSignal {
  /** Fibrillation, flutter and torsades de pointes as drifting waves, or a wide tachycardia. */
  VENTRICULAR("Ventricular rhythms usable or pointed out", 5),
  /** A heart that stops before the segment, and starts again after it. */
  PAUSE("Pauses pointed out", 5),
  NO_HEART("Signals with no heart rejected", 2);

  private static final int COUNT = Window.SAMPLES;
  private static final int RATE_HZ = Window.RATE_HZ;
  private static final double SECONDS = (double) COUNT / RATE_HZ;

  private final String title;
  private final double mostLossPoints;

  GeneratedSignal(String title, double mostLossPoints) {
    this.title = title;
    this.mostLossPoints = mostLossPoints;
  }

  String title() {
    return title;
  }

  /** How far a model may fall behind the shipped one, in percentage points. */
  double mostLossPoints() {
    return mostLossPoints;
  }

  boolean isRight(Verdict verdict) {
    return switch (this) {
      case VENTRICULAR -> verdict.usable() || verdict.mayBeHeart();
      case PAUSE -> verdict.mayBeHeart();
      case NO_HEART -> !verdict.usable();
    };
  }

  /** One lead's whole {@link Window}, in µV and unfiltered. */
  public double[] draw(SeededRandom random) {
    double[] signal =
        switch (this) {
          case VENTRICULAR ->
              random.chance(0.2)
                  ? lead(random, Rhythm.WIDE, random.uniform(150, 230))
                  : ventricularWaves(random);
          case PAUSE -> paused(random);
          case NO_HEART -> interference(random);
        };
    double gain = random.sign() * random.logUniform(300, 1500) / Samples.largest(signal, 0, COUNT);
    double[] lead = Samples.scaled(signal, gain);
    Samples.addScaled(lead, Waves.white(random, COUNT), random.logUniform(2, 10));
    Samples.addScaled(lead, Waves.wander(random, COUNT, 2.0 * RATE_HZ), random.logUniform(10, 100));
    return lead;
  }

  private static double[] lead(SeededRandom random, Rhythm rhythm, double bpm) {
    return lead(random, SyntheticHeart.create(random, rhythm, bpm, SECONDS, RATE_HZ));
  }

  private static double[] lead(SeededRandom random, Heart heart) {
    return Arrays.copyOf(
        Samples.weightedSum(heart.axes(), random.direction(heart.axes().size())), COUNT);
  }

  private static double[] ventricularWaves(SeededRandom random) {
    double hertz = random.uniform(2.5, 5.5);
    double disorder = random.logUniform(0.06, 0.4);
    double second = random.uniform(0.2, 0.55);
    double third = random.uniform(0, 0.2);
    double shift = random.phase();
    double[] drift = Waves.wander(random, COUNT, RATE_HZ / hertz);
    double[] waves = new double[COUNT];
    double phase = random.phase();
    for (int i = 0; i < COUNT; i++) {
      phase += 2 * Math.PI * hertz * Math.exp(disorder * drift[i]) / RATE_HZ;
      waves[i] =
          Math.sin(phase) + second * Math.sin(2 * phase + shift) + third * Math.sin(3 * phase);
    }
    Samples.addScaled(
        waves, Waves.wander(random, COUNT, RATE_HZ / hertz / 2), random.uniform(0.1, 0.5));
    return Waves.swell(random, waves, disorder, RATE_HZ * random.uniform(0.3, 1.5));
  }

  private static double[] paused(SeededRandom random) {
    Heart heart =
        SyntheticHeart.create(random, Rhythm.SINUS, random.uniform(50, 85), SECONDS, RATE_HZ);
    double[] lead = lead(random, heart);
    double[] before = heart.beats().between(0, Window.MARGIN_SECONDS);
    double[] after =
        heart.beats().between(Window.MARGIN_SECONDS + Window.SEGMENT_SECONDS + 0.3, SECONDS);
    // Each cut lies between a T wave and the next P wave.
    int from = (int) ((before[before.length - 1] - 0.26) * RATE_HZ);
    int to = (int) ((after[0] - 0.26) * RATE_HZ);
    double first = lead[from];
    for (int i = from; i < to; i++) {
      lead[i] = first + (lead[to] - first) * (i - from) / (to - from);
    }
    return lead;
  }

  private static double[] interference(SeededRandom random) {
    Noise source =
        random.chance(0.4)
            ? random.oneOf(List.of(BodyNoise.values()))
            : random.oneOf(List.of(Interference.values()));
    double[] noise = source.draw(random, COUNT, RATE_HZ);
    Samples.addScaled(noise, Waves.white(random, COUNT), 1e-6);
    return noise;
  }
}

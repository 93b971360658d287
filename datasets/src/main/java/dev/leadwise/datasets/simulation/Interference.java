package dev.leadwise.datasets.simulation;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.List;

/**
 * Signals with no heart in them, many of which repeat or spike as a heart does. Each is written
 * from its cause, with ranges wider than any one device shows.
 */
public enum Interference implements Noise {
  /** Hum with its harmonics, whose coupling wavers, folded down by a converter with no filter. */
  MAINS,
  /** A limb that shakes at 3 to 14 Hz. */
  TREMOR,
  /** A calibration pulse or a test generator: square, sawtooth or triangle. */
  SQUARE_WAVE,
  /** An electrode's potential jumps and recovers. */
  POPS,
  /** The baseline jumps and stays. */
  STEPS,
  /** A slow, small signal that crosses the converter's steps one at a time. */
  CONVERTER,
  /** Walking or running: each footfall jolts the electrodes in the same way. */
  GAIT;

  @Override
  public double[] draw(SeededRandom random, int count, double rateHz) {
    return switch (this) {
      case MAINS -> mains(random, count, rateHz);
      case TREMOR ->
          Waves.swell(
              random,
              harmonics(
                  random, count, rateHz, random.uniform(3, 14), random.logUniform(0.002, 0.1)),
              random.uniform(0, 0.5),
              rateHz);
      case SQUARE_WAVE -> squareWave(random, count, rateHz);
      case POPS -> jumps(random, count, rateHz, random.logUniform(0.02, 1));
      case STEPS -> jumps(random, count, rateHz, 100);
      case CONVERTER -> converter(random, count, rateHz);
      case GAIT -> Gait.draw(random, count, rateHz);
    };
  }

  private static double[] mains(SeededRandom random, int count, double rateHz) {
    double hz =
        random.chance(0.3)
            ? random.uniform(2, 40)
            : random.oneOf(List.of(16.7, 50.0, 60.0)) + 0.1 * random.gaussian();
    return Waves.swell(
        random,
        harmonics(random, count, rateHz, hz, 1e-4),
        random.logUniform(0.005, 0.5),
        rateHz * random.logUniform(0.1, 4));
  }

  private static double[] harmonics(
      SeededRandom random, int count, double rateHz, double hz, double jitter) {
    double[] x = Waves.wander(random, count, rateHz / 2);
    double second = random.logUniform(0.01, 0.7);
    double third = random.logUniform(0.01, 0.5);
    double shift = random.phase();
    double phase = random.phase();
    for (int i = 0; i < count; i++) {
      phase += 2 * Math.PI * hz * (1 + jitter * x[i]) / rateHz;
      x[i] =
          Math.sin(phase)
              + second * Math.sin(2 * phase + shift)
              + third * Math.sin(3 * phase - shift);
    }
    return x;
  }

  private static double[] squareWave(SeededRandom random, int count, double rateHz) {
    double hz = random.logUniform(0.2, 6);
    double duty = random.chance(0.5) ? 0.5 : random.uniform(Math.min(0.5, 0.07 * hz), 0.5);
    boolean square = random.chance(0.75);
    double rise = random.chance(0.5) ? duty : 1;
    double start = random.uniform(0, 1);
    double[] x = new double[count];
    for (int i = 0; i < count; i++) {
      double phase = (start + hz * i / rateHz) % 1;
      x[i] =
          square ? (phase < duty ? 1 : 0) : phase < rise ? phase / rise : (1 - phase) / (1 - rise);
    }
    return Waves.lowPass(x, random.logUniform(25, 400), rateHz);
  }

  /** At random, or nearly in time with some movement. */
  private static double[] jumps(
      SeededRandom random, int count, double rateHz, double recoverySeconds) {
    double interval = random.logUniform(0.3, 4);
    boolean regular = random.chance(0.35);
    boolean oneSided = random.chance(0.5);
    double spread = random.uniform(0, 0.7);
    double[] x = new double[count];
    for (double t = random.uniform(0, interval);
        t * rateHz < count;
        t +=
            interval
                * (regular ? random.uniform(0.93, 1.07) : -Math.log(random.uniform(1e-3, 1)))) {
      x[(int) (t * rateHz)] +=
          (oneSided ? 1 : random.sign()) * Math.exp(spread * random.gaussian());
    }
    double kept = Math.exp(-1 / (recoverySeconds * rateHz));
    for (int i = 1; i < count; i++) {
      x[i] += kept * x[i - 1];
    }
    return Waves.lowPass(x, random.logUniform(25, 400), rateHz);
  }

  private static double[] converter(SeededRandom random, int count, double rateHz) {
    double[] x =
        Samples.scaled(
            Waves.wander(random, count, rateHz * random.logUniform(0.3, 6)),
            random.chance(0.4) ? 0 : random.logUniform(0.2, 4));
    Samples.addScaled(
        x,
        Waves.white(random, count),
        random.chance(0.3) ? random.logUniform(0.005, 0.1) : random.logUniform(0.13, 0.6));
    return Arrays.stream(x).map(Math::rint).toArray();
  }
}

package dev.leadwise.datasets.simulation;

/** The noise that a moving body makes. */
public enum BodyNoise implements Noise {
  /** Broad-band activity that swells and fades as muscles work. */
  MUSCLE {
    @Override
    public double[] draw(SeededRandom random, int count, double rateHz) {
      double[] x = Waves.highPass(Waves.white(random, count), random.logUniform(3, 40), rateHz);
      return Waves.swell(
          random,
          Waves.lowPass(x, random.uniform(40, 110), rateHz),
          random.uniform(0.1, 0.8),
          rateHz * random.logUniform(0.2, 3));
    }
  },
  /** An electrode that shifts on the skin: slow swings with sudden lurches. */
  ELECTRODE_MOTION {
    @Override
    public double[] draw(SeededRandom random, int count, double rateHz) {
      double[] x =
          Waves.swell(
              random,
              Waves.white(random, count),
              random.uniform(0.4, 1.3),
              rateHz * random.logUniform(0.06, 1));
      double cornerHz = random.logUniform(2, 14);
      return Waves.highPass(
          Waves.lowPass(Waves.lowPass(x, cornerHz, rateHz), 2 * cornerHz, rateHz), 0.7, rateHz);
    }
  }
}

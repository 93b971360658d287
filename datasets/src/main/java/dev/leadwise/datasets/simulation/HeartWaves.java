package dev.leadwise.datasets.simulation;

/**
 * Waves of the heart that are no beats, though they can be as large. Each has a height of about 1.
 */
public final class HeartWaves {
  private HeartWaves() {}

  /** Peaked T waves, as in hyperkalaemia or on a lead that lies across the QRS axis. */
  public static double[] tallT(
      SeededRandom random, double[] beatSeconds, int count, double rateHz) {
    double delay = random.uniform(0.22, 0.38);
    double width = random.uniform(0.024, 0.07);
    double skew = random.uniform(1, 1.5);
    double[] x = new double[count];
    for (int b = 0; b < beatSeconds.length; b++) {
      int later = Math.max(1, b);
      double interval =
          later < beatSeconds.length ? beatSeconds[later] - beatSeconds[later - 1] : 1;
      double stretch = Math.sqrt(Math.min(1.3, interval));
      addWave(x, rateHz, beatSeconds[b] + delay * stretch, width * Math.max(0.75, stretch), skew);
    }
    return x;
  }

  /** P waves that no QRS complex follows, as in a ventricular standstill or a complete block. */
  public static double[] blockedP(SeededRandom random, int count, double rateHz) {
    double interval = 60 / random.uniform(40, 130);
    double width = random.uniform(0.018, 0.032);
    double[] x = new double[count];
    for (double t = random.uniform(0, interval);
        t * rateHz < count;
        t += interval * random.uniform(0.96, 1.04)) {
      addWave(x, rateHz, t, width, 1);
    }
    return x;
  }

  /** The sawtooth of atrial flutter. */
  public static double[] flutter(SeededRandom random, int count, double rateHz) {
    double hz = random.uniform(3.6, 5.8);
    double rise = random.uniform(0.2, 0.5);
    double start = random.uniform(0, 1);
    double[] x = new double[count];
    for (int i = 0; i < count; i++) {
      double phase = (start + hz * i / rateHz) % 1;
      x[i] = (phase < rise ? phase / rise : (1 - phase) / (1 - rise)) - 0.5;
    }
    return Waves.lowPass(x, random.uniform(10, 30), rateHz);
  }

  /** A Gaussian that rises {@code skew} times as slowly as it falls. */
  private static void addWave(
      double[] x, double rateHz, double seconds, double width, double skew) {
    int to = (int) Math.min(x.length, (seconds + 4 * width) * rateHz);
    for (int i = (int) Math.max(0, (seconds - 4 * skew * width) * rateHz); i < to; i++) {
      double t = i / rateHz - seconds;
      double distance = t / (t < 0 ? skew * width : width);
      x[i] += Math.exp(-distance * distance / 2);
    }
  }
}

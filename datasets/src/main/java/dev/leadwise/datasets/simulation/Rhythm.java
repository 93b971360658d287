package dev.leadwise.datasets.simulation;

import java.util.ArrayList;
import java.util.List;

/** When a simulated heart beats, and from where. */
public enum Rhythm {
  SINUS,
  /** Atrial fibrillation: independent intervals, and no P waves. */
  AF,
  /** Sinus rhythm with early ventricular and atrial beats, singly, in runs or in bigeminy. */
  ECTOPIC,
  /** Atrial fibrillation with ventricular beats. */
  AF_ECTOPIC,
  /** Wide complexes throughout, as in a bundle branch block or an escape rhythm. */
  WIDE,
  PACED,
  /** Sinus rhythm that stops for 2 to 14 s at a time. */
  PAUSES;

  /** Which path a beat takes through the ventricles. */
  enum Origin {
    CONDUCTED,
    VENTRICULAR,
    PACED
  }

  record Beat(double seconds, Origin origin, double intervalSeconds) {}

  private static final double SHORTEST_INTERVAL_SECONDS = 0.235;

  public boolean fibrillates() {
    return this == AF || this == AF_ECTOPIC;
  }

  List<Beat> beats(SeededRandom random, double bpm, double seconds) {
    double breathHz = random.uniform(0.15, 0.4);
    double swing = this == PACED ? 0 : random.logUniform(0.005, 0.07) * Math.min(1, 70 / bpm);
    double earlyShare = this == ECTOPIC || this == AF_ECTOPIC ? random.logUniform(0.04, 0.4) : 0;
    double irregularity = fibrillates() ? random.uniform(0.12, 0.3) : swing / 4;
    boolean bigeminy = this == ECTOPIC && random.chance(0.2);
    double coupling = random.uniform(0.45, 0.8);
    double runs = random.chance(0.3) ? random.uniform(0.3, 0.8) : 0;
    boolean interpolated = bpm < 70 && random.chance(0.3);
    Origin usual =
        this == PACED ? Origin.PACED : this == WIDE ? Origin.VENTRICULAR : Origin.CONDUCTED;
    List<Beat> beats = new ArrayList<>();
    double drift = 0;
    boolean compensating = false;
    for (double t = -random.uniform(0.5, 3); t < seconds + 1; ) {
      drift = 0.99 * drift + 0.2 * swing * random.gaussian();
      double wobble =
          swing * (Math.sin(2 * Math.PI * breathHz * t) + 0.7 * Math.sin(2 * Math.PI * 0.1 * t));
      double interval = 60 / bpm * Math.exp(drift + wobble + irregularity * random.gaussian());
      boolean early =
          bigeminy
              ? !compensating
              : random.chance(compensating ? Math.max(runs, earlyShare) : earlyShare);
      Origin origin =
          early && (bigeminy || compensating || random.chance(0.75)) ? Origin.VENTRICULAR : usual;
      interval *=
          early
              ? coupling
              : !compensating ? 1 : interpolated ? Math.max(0.5, 1.1 - coupling) : 2 - coupling;
      compensating = early && origin == Origin.VENTRICULAR;
      if (this == PAUSES && random.chance(interval / 12)) {
        interval = random.uniform(2, 14);
      }
      interval = Math.max(interval, SHORTEST_INTERVAL_SECONDS);
      t += interval;
      beats.add(new Beat(t, origin, interval));
    }
    return beats;
  }
}

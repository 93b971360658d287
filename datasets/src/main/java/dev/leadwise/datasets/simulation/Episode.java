package dev.leadwise.datasets.simulation;

import java.util.ArrayList;
import java.util.List;

/**
 * A stretch of one level of activity, in samples.
 *
 * @param snrDb in 3-25 Hz, where the signal's power is (QRS peak to peak)² / 8
 * @param motionG the SD of each accelerometer axis
 */
record Episode(int from, int to, double snrDb, double motionG) {
  /** The first two thirds are daytime, and the rest is spent in bed. */
  static List<Episode> plan(SeededRandom random, int count, double rateHz) {
    List<Episode> episodes = new ArrayList<>();
    for (int from = 0, to; from < count; from = to) {
      to = Math.min(count, from + (int) (random.uniform(6, 45) * rateHz));
      boolean day = from < count * 2L / 3;
      double activity = random.uniform(0, 1);
      if (activity < (day ? 0.35 : 0.06)) {
        episodes.add(new Episode(from, to, random.uniform(0, 14), random.logUniform(0.02, 0.16)));
      } else if (activity < (day ? 0.7 : 0.2)) {
        episodes.add(new Episode(from, to, random.uniform(14, 24), random.logUniform(0.008, 0.05)));
      } else {
        episodes.add(new Episode(from, to, random.uniform(26, 36), 0.004));
      }
    }
    return episodes;
  }
}

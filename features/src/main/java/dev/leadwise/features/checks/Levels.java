package dev.leadwise.features.checks;

/** Counts the different values among samples. */
final class Levels {
  private Levels() {}

  /** Whether the range holds at least {@code least} different values, not counting NaN. */
  static boolean reach(int least, double[] x, int from, int to) {
    double[] levels = new double[least];
    int count = 0;
    for (int i = from; i < to && count < least; i++) {
      levels[count] = x[i];
      int known = 0;
      while (known < count && levels[known] != levels[count]) {
        known++;
      }
      count += known == count && !Double.isNaN(levels[count]) ? 1 : 0;
    }
    return count == least;
  }
}

package dev.leadwise.recordings.table;

/**
 * Follows the drift between a sensor's rate and the clock that stamps its samples, for tables and
 * streams alike. A sample's <em>lag</em> is how much later its timestamp is than even steps would
 * put it. Transport only ever delays, so the least lag over a few seconds is the clock's true
 * level.
 */
final class ClockDrift {
  private double level;
  private double windowLeast = Double.POSITIVE_INFINITY;
  private double followed;
  private int inWindow;

  /** The clock's level: the least lag in the last whole window. */
  double level() {
    return level;
  }

  void observe(double lag) {
    windowLeast = Math.min(windowLeast, lag);
  }

  /**
   * Goes on by one sample, and gives the time to add to its even step. Within half the tolerance
   * the times stay on the grid, so that rounding and jitter cost nothing.
   *
   * @param window how many samples the level is taken over, and reached in
   */
  double follow(TimestampSteps steps, int window) {
    if (++inWindow >= window) {
      inWindow = 0;
      if (Double.isFinite(windowLeast)) {
        level = windowLeast;
        windowLeast = Double.POSITIVE_INFINITY;
      }
    }
    double error = level - followed;
    double slack = steps.tolerance() / 2;
    if (Math.abs(error) > slack) {
      double most = steps.step() / 4;
      followed += Math.max(-most, Math.min(most, (error - Math.copySign(slack, error)) / window));
    }
    return followed;
  }
}

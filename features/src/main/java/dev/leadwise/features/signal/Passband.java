package dev.leadwise.features.signal;

/** Detects a device whose filters remove the P and T waves, as those made for heart rate do. */
public final class Passband {
  /** Means over an eighth of a second keep what lies under about 4 Hz. */
  private static final int BLOCK = Window.RATE_HZ / 8;

  /** The least share of the wide band's power that an ECG with P and T waves has under 4 Hz. */
  private static final double LEAST_SLOW_SHARE = 0.01;

  private Passband() {}

  /** Whether the segment has less slow power than even a lead with a flat T wave has. */
  public static boolean lacksSlowWaves(Bands bands) {
    return slowShare(bands) < LEAST_SLOW_SHARE;
  }

  private static double slowShare(Bands bands) {
    double[] wide = bands.wide();
    // A triangle of two blocks lets far less of the QRS band through than one block does.
    double[] slow = new double[Window.SEGMENT_SAMPLES / BLOCK - 1];
    for (int b = 0; b < slow.length; b++) {
      int centre = Window.START + (b + 1) * BLOCK;
      for (int lag = 1 - BLOCK; lag < BLOCK; lag++) {
        slow[b] += (BLOCK - Math.abs(lag)) * wide[centre + lag];
      }
    }
    return Samples.variance(slow)
        / Math.pow(BLOCK, 4)
        / Samples.variance(wide, Window.START, Window.END);
  }
}

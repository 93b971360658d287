package dev.leadwise.inference.internal.status;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;

/**
 * The power between a lead's beats, measured without finding them. Each second gives the median of
 * its blocks, since QRS complexes fill only a few.
 */
final class BackgroundPower {
  private static final int BLOCKS_PER_SECOND = 16;
  private static final int BLOCK = Window.RATE_HZ / BLOCKS_PER_SECOND;

  private BackgroundPower() {}

  /** For each second of the segment of a window in the analysis band. */
  static double[] bySecond(double[] analysis) {
    double[] blocks = new double[BLOCKS_PER_SECOND];
    double[] powers = new double[Window.SEGMENT_SECONDS];
    for (int second = 0; second < powers.length; second++) {
      int start = Window.index(second);
      Arrays.setAll(
          blocks,
          b -> Samples.dot(analysis, analysis, start + b * BLOCK, start + (b + 1) * BLOCK) / BLOCK);
      powers[second] = Samples.median(blocks);
    }
    return powers;
  }
}

package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Measures the width and rate of a lead's repeating waves. It uses no model, so it works even if
 * the declared sampling rate is wrong.
 *
 * @param widthSeconds the steep part of the average beat: 30 to 70 ms in most people, and up to 150
 */
public record BeatScale(double widthSeconds, double bpm) {
  private static final int LEAST_BEATS = 3;
  private static final double LEAST_LIKENESS = 0.9;
  private static final double STEEP_SHARE = 0.3;

  /** Of a whole window; empty unless it has clear beats that are alike. */
  public static Optional<BeatScale> of(double[] unfiltered, Bands bands) {
    double[] wide = bands.wide();
    double[] slope = new double[wide.length];
    for (int i = 1; i < slope.length - 1; i++) {
      slope[i] = wide[i + 1] - wide[i - 1];
    }
    int[] beats = steepest(slope);
    if (beats.length < LEAST_BEATS + 2) {
      return Optional.empty();
    }
    double interval =
        Samples.median(
            IntStream.range(1, beats.length).mapToDouble(b -> beats[b] - beats[b - 1]).toArray());
    int reach = (int) Math.max(4, interval / 5);
    List<double[]> cut = new ArrayList<>();
    double[] mean = new double[2 * reach];
    for (int at : beats) {
      if (at >= reach && at + reach <= wide.length) {
        cut.add(
            Samples.standardized(Arrays.copyOfRange(wide, at - reach, at + reach), 0, mean.length));
        Samples.addScaled(mean, Arrays.copyOfRange(unfiltered, at - reach, at + reach), 1);
      }
    }
    double[] likeness = new double[Math.max(0, cut.size() - 1)];
    Arrays.setAll(
        likeness, b -> Samples.dot(cut.get(b), cut.get(b + 1), 0, mean.length) / mean.length);
    return likeness.length >= LEAST_BEATS && Samples.median(likeness) >= LEAST_LIKENESS
        ? Optional.of(
            new BeatScale(steepPart(mean) / Window.RATE_HZ, 60 * Window.RATE_HZ / interval))
        : Optional.empty();
  }

  /**
   * One sample for each upstroke: the steepest of each run whose slope is over 60% of the window's
   * steepest, in the same direction.
   */
  private static int[] steepest(double[] slope) {
    double[] x = Samples.upright(slope, 0, slope.length);
    double least = 0.6 * Samples.quantile(x, 0.998);
    IntStream.Builder beats = IntStream.builder();
    for (int i = 0; i < x.length; i++) {
      if (x[i] > least) {
        int from = i;
        while (i < x.length && x[i] > 0) {
          i++;
        }
        beats.add(Samples.largestAt(x, from, i));
        // Skip a second upstroke of the same beat, which comes within a few upstroke lengths.
        i += 4 * (i - from);
      }
    }
    return beats.build().toArray();
  }

  private static double steepPart(double[] beat) {
    double[] slope = new double[beat.length - 1];
    Arrays.setAll(slope, i -> Math.abs(beat[i + 1] - beat[i]));
    double least = STEEP_SHARE * Samples.max(slope, 0, slope.length);
    IntSummaryStatistics steep =
        IntStream.range(0, slope.length).filter(i -> slope[i] >= least).summaryStatistics();
    return steep.getMax() - steep.getMin() + 1.0;
  }
}

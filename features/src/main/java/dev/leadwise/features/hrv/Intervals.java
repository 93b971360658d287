package dev.leadwise.features.hrv;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The intervals between beats, and which of them are normal.
 *
 * <p>An interval is not normal if it is over 20% from the median of the eleven around it. Nor is
 * the one after a short interval, since that starts at the early beat.
 */
public final class Intervals {
  private static final int NEIGHBOURS = 5;
  private static final double MOST_CHANGE = 0.2;

  private final double[] beats;
  private final double[] seconds;
  private final boolean[] normal;

  public Intervals(double[] beatSeconds) {
    beats = beatSeconds;
    seconds = IntStream.range(1, beats.length).mapToDouble(b -> beats[b] - beats[b - 1]).toArray();
    normal = new boolean[seconds.length];
    boolean afterEarly = false;
    for (int i = 0; i < seconds.length; i++) {
      double change =
          seconds[i]
                  / Samples.median(
                      Arrays.copyOfRange(
                          seconds,
                          Math.max(0, i - NEIGHBOURS),
                          Math.min(seconds.length, i + NEIGHBOURS + 1)))
              - 1;
      normal[i] = Math.abs(change) <= MOST_CHANGE && !afterEarly;
      afterEarly = change < -MOST_CHANGE;
    }
  }

  private IntStream normalOnes() {
    return IntStream.range(0, seconds.length).filter(i -> normal[i]);
  }

  public double[] normalSeconds() {
    return normalOnes().mapToDouble(i -> seconds[i]).toArray();
  }

  /** When each normal interval ends. */
  double[] normalEnds() {
    return normalOnes().mapToDouble(i -> beats[i + 1]).toArray();
  }

  /** Between normal intervals that follow each other directly. */
  double[] successiveDifferences() {
    return normalOnes()
        .filter(i -> i > 0 && normal[i - 1])
        .mapToDouble(i -> seconds[i] - seconds[i - 1])
        .toArray();
  }

  double excludedShare() {
    return seconds.length == 0 ? 1 : 1 - (double) normalOnes().count() / seconds.length;
  }
}

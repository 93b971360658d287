package dev.leadwise.features.checks;

import dev.leadwise.features.kernels.Extremes;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds where a logger has written the same samples again: a frozen buffer, or a doubled packet.
 * The first copy is signal, and the others are lost time.
 *
 * <p>A hash table holds where each sequence of eight samples was last seen. That proposes a period
 * in one pass, and only a proposal whose hash and last sample match is followed further.
 */
final class RepeatedStretches {
  private static final double LONGEST_PERIOD_SECONDS = 9;

  /** A repeat this long counts even where the window cuts it short of a whole period. */
  private static final double CERTAIN_SECONDS = 2;

  /** A coarse converter repeats shorter or plainer sequences by chance. */
  private static final int LEAST_SAMPLES = 16;

  private static final int LEAST_CHANGES = 12;
  private static final int LEAST_LEVELS = 8;

  private static final double LONGEST_RIPPLE_SECONDS = 0.25;
  private static final int MOST_RIPPLE_TURNS = 5;

  /** The largest ripple, as a share of the window's range. */
  private static final double LARGEST_RIPPLE_SHARE = 0.25;

  private static final double[] MAINS_HZ = {50, 60};
  private static final double MOST_HUM_SHARE = 0.5;

  /** 2^64 over the golden ratio, as in Fibonacci hashing. */
  private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

  private static final long HIGH_HALF = 0xFFFFFFFF00000000L;
  private static final int HASH_BITS = 12;

  private final double[] x;
  private final double rateHz;

  private RepeatedStretches(RawWindow window) {
    x = window.samples();
    rateHz = window.rateHz();
  }

  static List<DeadStretches.Stretch> find(RawWindow window) {
    return new RepeatedStretches(window).find();
  }

  private List<DeadStretches.Stretch> find() {
    List<DeadStretches.Stretch> found = new ArrayList<>();
    int longest = (int) (LONGEST_PERIOD_SECONDS * rateHz);
    int[] proposals = proposals(x, longest);
    int examined = 0;
    int accepted = 0;
    for (int p = 0; p < proposals.length; p += 2) {
      int i = proposals[p];
      int seen = proposals[p + 1];
      int period = i - seen;
      if (x[i] != x[seen] || seen == 0 || i < examined || period > longest) {
        continue;
      }
      int from = i;
      while (from > Math.max(period, accepted) && x[from - 1] == x[from - 1 - period]) {
        from--;
      }
      int to = i + 1;
      while (to < x.length && x[to] == x[to - period]) {
        to++;
      }
      examined = to;
      if (isRepeat(from, to, period)) {
        // If the window starts within a repeat, its first period is a copy too.
        found.add(new DeadStretches.Stretch(from == period ? 0 : from, to, Fault.MISSING));
        accepted = to;
      }
    }
    return found;
  }

  /** Pairs of indexes: a sample, and the last one that ended eight with the same hash. */
  private static int[] proposals(double[] x, int longestPeriod) {
    int bits = Math.max(HASH_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(longestPeriod));
    // Each entry has a sample's index in its low half, and more bits of the hash in its high half.
    long[] lastSeen = new long[1 << bits];
    int[] pairs = new int[16];
    int count = 0;
    long lastEight = 0;
    for (int i = 0; i < x.length; i++) {
      long sample = Double.doubleToRawLongBits(x[i]);
      lastEight = (lastEight << 8) | (((sample ^ (sample >>> 32)) * HASH_FACTOR) >>> 56);
      long hash = lastEight * HASH_FACTOR;
      int slot = (int) (hash >>> (Long.SIZE - bits));
      long entry = lastSeen[slot];
      lastSeen[slot] = (hash & HIGH_HALF) | i;
      if (((entry ^ hash) & HIGH_HALF) == 0) {
        pairs = count < pairs.length ? pairs : Arrays.copyOf(pairs, 4 * count);
        pairs[count++] = i;
        pairs[count++] = (int) entry;
      }
    }
    return Arrays.copyOf(pairs, count);
  }

  private boolean isRepeat(int from, int to, int period) {
    int length = to - from;
    boolean certain = length >= CERTAIN_SECONDS * rateHz;
    return length >= LEAST_SAMPLES
        && (certain || length >= period)
        && changes(from, to) >= LEAST_CHANGES
        && Levels.reach(LEAST_LEVELS, x, from, to)
        && (certain || !(isRipple(from, from + period) || isHum(from, to)));
  }

  /** A coarse converter that toggles between two steps makes equal ripples once it is smoothed. */
  private boolean isRipple(int from, int to) {
    int turns = 0;
    double lastRise = 0;
    for (int i = from + 1; i < to; i++) {
      double rise = x[i] - x[i - 1];
      turns += Math.signum(rise) * Math.signum(lastRise) < 0 ? 1 : 0;
      lastRise = rise == 0 ? lastRise : rise;
    }
    return to - from < LONGEST_RIPPLE_SECONDS * rateHz
        && turns <= MOST_RIPPLE_TURNS
        && range(from, to) < LARGEST_RIPPLE_SHARE * range(0, x.length);
  }

  private double range(int from, int to) {
    Extremes extremes = Samples.extremes(x, from, to);
    return extremes.max() - extremes.min();
  }

  private int changes(int from, int to) {
    int count = 0;
    for (int i = from + 1; i < to; i++) {
      count += x[i] == x[i - 1] ? 0 : 1;
    }
    return count;
  }

  /** Between two beats of a quiet signal, the mains alone can repeat to the last bit. */
  private boolean isHum(int from, int to) {
    int length = to - from;
    double mean = 0;
    for (int i = from; i < to; i++) {
      mean += x[i] / length;
    }
    for (double mainsHz : MAINS_HZ) {
      double real = 0;
      double imaginary = 0;
      for (int i = from; i < to; i++) {
        double phase = 2 * Math.PI * mainsHz * i / rateHz;
        real += (x[i] - mean) * Math.cos(phase);
        imaginary += (x[i] - mean) * Math.sin(phase);
      }
      double power = 2 * (real * real + imaginary * imaginary) / length / length;
      if (power > MOST_HUM_SHARE * Samples.variance(x, from, to)) {
        return true;
      }
    }
    return false;
  }
}

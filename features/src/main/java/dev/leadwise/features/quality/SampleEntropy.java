package dev.leadwise.features.quality;

import dev.leadwise.features.kernels.Extremes;
import dev.leadwise.features.signal.Samples;
import java.util.Arrays;

/**
 * Sample entropy for templates of two samples under the Chebyshev distance.
 *
 * <p>Rather than compare every pair of templates, it sorts the samples, so that those near any one
 * are a range of ranks. For 64 samples at a time, such a range is a word of bits, and a template's
 * matches are the intersection of shifted words. No step branches on the signal.
 */
final class SampleEntropy {
  private static final int MOST_SAMPLES = 1024;

  /** A word also holds the two samples after its last template. */
  private static final int TEMPLATES_IN_A_WORD = Long.SIZE - 2;

  private static final int KEY_BITS = 61;
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final ThreadLocal<SampleEntropy> OWN = ThreadLocal.withInitial(SampleEntropy::new);

  private final long[] keys = new long[MOST_SAMPLES];
  private final long[] sorted = new long[MOST_SAMPLES + 1];
  private final int[] order = new int[MOST_SAMPLES];
  private final int[] rank = new int[MOST_SAMPLES];
  private final int[] lowStarts = new int[DIGITS + 1];
  private final int[] highStarts = new int[DIGITS + 1];
  private final int[] lowByRank = new int[MOST_SAMPLES + 1];
  private final int[] highByRank = new int[MOST_SAMPLES + 1];
  private final int[] low = new int[MOST_SAMPLES];
  private final int[] high = new int[MOST_SAMPLES];

  /** At k, the samples of the current word whose rank is under k. */
  private final long[] under = new long[MOST_SAMPLES + 1];

  private long pairs;
  private long triples;

  private SampleEntropy() {}

  /** Over the first {@code x.length - 2} templates of 3 to 1024 samples. */
  static double of(double[] x, double tolerance) {
    SampleEntropy own = OWN.get();
    Extremes extremes = Samples.extremes(x, 0, x.length);
    // Sorting uses integer keys, which have more bits than a double's mantissa.
    double scale = (double) (1L << KEY_BITS) / (extremes.range() + tolerance);
    own.sort(x, extremes.min(), scale);
    own.findRanges(x.length, (long) (tolerance * scale));
    own.pairs = 0;
    own.triples = 0;
    for (int first = 0; first < x.length - 2; first += TEMPLATES_IN_A_WORD) {
      own.fillWord(first, x.length);
      own.count(first, x.length);
    }
    return -Math.log((double) Math.max(own.triples, 1) / (double) Math.max(own.pairs, 1));
  }

  private static int digit(long key, int place) {
    return (int) (key >>> (KEY_BITS - place * DIGIT_BITS)) & (DIGITS - 1);
  }

  /**
   * A radix sort by the two highest digits, which leaves little for the insertion sort after it.
   */
  private void sort(double[] x, double least, double scale) {
    Arrays.fill(lowStarts, 0);
    Arrays.fill(highStarts, 0);
    for (int i = 0; i < x.length; i++) {
      keys[i] = (long) ((x[i] - least) * scale);
      lowStarts[digit(keys[i], 2) + 1]++;
      highStarts[digit(keys[i], 1) + 1]++;
    }
    for (int d = 1, lows = 0, highs = 0; d < DIGITS; d++) {
      lows += lowStarts[d];
      highs += highStarts[d];
      lowStarts[d] = lows;
      highStarts[d] = highs;
    }
    for (int i = 0; i < x.length; i++) {
      rank[lowStarts[digit(keys[i], 2)]++] = i;
    }
    for (int i = 0; i < x.length; i++) {
      order[highStarts[digit(keys[rank[i]], 1)]++] = rank[i];
    }
    insert(x.length);
  }

  private void insert(int count) {
    for (int r = 0; r < count; r++) {
      int sample = order[r];
      int at = r;
      for (; at > 0 && sorted[at - 1] > keys[sample]; at--) {
        sorted[at] = sorted[at - 1];
        order[at] = order[at - 1];
      }
      sorted[at] = keys[sample];
      order[at] = sample;
    }
  }

  /** For each sample, the ranks [low, high) of those within reach. */
  private void findRanges(int count, long reach) {
    sorted[count] = Long.MAX_VALUE;
    for (int step = 0, behind = 0; step < 2 * count; step++) {
      int ahead = step - behind;
      highByRank[behind] = ahead;
      lowByRank[ahead] = behind;
      behind += (int) ((sorted[behind] + reach - sorted[ahead]) >>> 63);
    }
    for (int r = 0; r < count; r++) {
      rank[order[r]] = r;
      low[order[r]] = lowByRank[r];
      high[order[r]] = highByRank[r];
    }
  }

  private void fillWord(int first, int count) {
    Arrays.fill(under, 0, count + 1, 0);
    for (int i = first; i < Math.min(count, first + Long.SIZE); i++) {
      under[rank[i] + 1] = 1L << (i - first);
    }
    long bits = 0;
    for (int r = 1; r <= count; r++) {
      bits |= under[r];
      under[r] = bits;
    }
  }

  /** The matches of the word's templates with each later template. */
  private void count(int first, int count) {
    long near = under[high[first]] ^ under[low[first]];
    long next = under[high[first + 1]] ^ under[low[first + 1]];
    long earlier = 0;
    int twos = 0;
    int threes = 0;
    for (int i = first + 2; i < count; i++) {
      long third = under[high[i]] ^ under[low[i]];
      long two = earlier & near & (next >>> 1);
      twos += Long.bitCount(two);
      threes += Long.bitCount(two & (third >>> 2));
      earlier = (2 * earlier + 1) & ((1L << TEMPLATES_IN_A_WORD) - 1);
      near = next;
      next = third;
    }
    pairs += twos;
    triples += threes;
  }
}

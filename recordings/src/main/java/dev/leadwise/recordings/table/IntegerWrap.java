package dev.leadwise.recordings.table;

import java.util.function.Consumer;

/**
 * Finds and undoes the wrap of a column whose signed integers were saved as unsigned ones, or the
 * other way round. Such a signal leaps between the two ends of its range, and avoids the middle.
 *
 * <p>A file is surveyed whole. Of a live table only the start is, so the survey goes on while it is
 * read, and the decision may change, with a warning.
 */
final class IntegerWrap {
  private static final int LEAST_BITS = 8;
  private static final int MOST_BITS = 32;
  private static final int LEAST_LEAPS = 4;

  /** The decision may change twice: once to find a wrap late, and once to withdraw it. */
  private static final int MOST_REVISIONS = 2;

  /** For each range of 2^n values, the number of steps that span nearly all of it. */
  private final long[] leaps = new long[MOST_BITS + 1];

  /**
   * The number of short steps, by the highest bit that they change. A change of sign counts as bit
   * 64.
   */
  private final long[] crossings = new long[Long.SIZE + 1];

  private boolean whole = true;
  private boolean any;
  private long previous;
  private long lowest;
  private long highest;

  /** The size of the range, once a wrap is found. */
  private long range;

  /** Whether the wrap that was found is that of a column with negative values. */
  private boolean savedAsSigned;

  /** How many of the values to come are surveyed already. */
  private long surveyed;

  private String label = "";
  private Consumer<String> warn = warning -> {};
  private int revisions;

  /** Takes each value in turn. */
  void survey(double value) {
    surveyed++;
    count(value);
  }

  private void count(double value) {
    if (!whole || Double.isNaN(value)) {
      return;
    }
    long now = (long) value;
    whole = (double) now == value && Math.abs(value) < 1L << MOST_BITS;
    long step = Math.abs(now - previous);
    if (any && whole && bits(step) <= MOST_BITS) {
      long size = 1L << bits(step);
      // Triggers, counters and clipped signals also leap, but from the exact ends of the range.
      boolean fromAnEnd = isEnd(now, size) || isEnd(previous, size);
      leaps[bits(step)] += 8 * step >= 7 * size && !fromAnEnd ? 1 : 0;
      crossings[bits(now ^ previous)] +=
          2 * step < Math.max(highest, now) - Math.min(lowest, now) ? 1 : 0;
    }
    any = true;
    previous = now;
    lowest = Math.min(lowest, now);
    highest = Math.max(highest, now);
  }

  private static boolean isEnd(long value, long size) {
    return value == 0 || value == size - 1 || value == -size / 2 || value == size / 2 - 1;
  }

  private static int bits(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** Call it after the survey. {@code warn} is also told if the decision changes later. */
  void decide(String label, Consumer<String> warn) {
    this.label = label;
    this.warn = warn;
    range = foundRange();
    savedAsSigned = lowest < 0;
    if (range != 0) {
      warn.accept(description() + " The wrap is undone.");
    }
  }

  /** 0 if the values so far show no wrap. */
  private long foundRange() {
    boolean signed = lowest < 0;
    int bits = signed ? 1 + bits(Math.max(highest, -lowest - 1)) : bits(highest);
    boolean wraps =
        whole
            && bits >= LEAST_BITS
            && bits <= MOST_BITS
            && leaps[bits] >= LEAST_LEAPS
            && leaps[bits] > 4 * crossings[signed ? Long.SIZE : bits];
    return wraps ? 1L << bits : 0;
  }

  private String description() {
    return "%s wraps around, as %s %s-bit numbers do that were saved as %s ones."
        .formatted(
            label,
            savedAsSigned ? "unsigned" : "signed",
            bits(range) - 1,
            savedAsSigned ? "signed" : "unsigned");
  }

  /** Takes each value in turn, from the first. */
  double undo(double value) {
    if (--surveyed < 0 && revisions < MOST_REVISIONS) {
      count(value);
      revise();
    }
    if (savedAsSigned) {
      return value < 0 ? value + (double) range : value;
    }
    return 2 * value >= (double) range ? value - (double) range : value;
  }

  private void revise() {
    long found = foundRange();
    if (found != range) {
      revisions++;
      range = found;
      savedAsSigned = lowest < 0;
      warn.accept(
          (found == 0
                  ? label + " does not wrap around after all, and is taken as it is from here on."
                  : description() + " That shows only now, and the wrap is undone from here on.")
              + " The verdicts up to here may differ from those of the same rows in a file.");
    }
  }
}

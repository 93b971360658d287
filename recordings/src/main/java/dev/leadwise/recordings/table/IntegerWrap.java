package dev.leadwise.recordings.table;

import java.util.function.Consumer;

/**
 * Finds and undoes the wrap of a column whose signed integers were saved as unsigned ones, or the
 * other way round. Such a signal leaps between the two ends of its range, and avoids the middle.
 */
final class IntegerWrap {
  private static final int LEAST_BITS = 8;
  private static final int MOST_BITS = 32;
  private static final int LEAST_LEAPS = 4;

  /** By the bits of the range: the steps that span nearly all of it. */
  private final long[] leaps = new long[MOST_BITS + 1];

  /** By the highest bit that changes, which is the 64th where the sign does: the short steps. */
  private final long[] crossings = new long[Long.SIZE + 1];

  private boolean whole = true;
  private boolean any;
  private long previous;
  private long lowest;
  private long highest;

  /** The size of the range, once a wrap is found. */
  private long range;

  /** Takes each value in turn. */
  void survey(double value) {
    if (!whole || Double.isNaN(value)) {
      return;
    }
    long now = (long) value;
    whole = (double) now == value && Math.abs(value) < 1L << MOST_BITS;
    long step = Math.abs(now - previous);
    if (any && whole && bits(step) <= MOST_BITS) {
      long size = 1L << bits(step);
      // A trigger, a counter and a converter at its rails also leap, but from the very ends.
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

  /** Once all values are surveyed. */
  void decide(String label, Consumer<String> warn) {
    boolean signed = lowest < 0;
    int bits = signed ? 1 + bits(Math.max(highest, -lowest - 1)) : bits(highest);
    if (whole
        && bits >= LEAST_BITS
        && bits <= MOST_BITS
        && leaps[bits] >= LEAST_LEAPS
        && leaps[bits] > 4 * crossings[signed ? Long.SIZE : bits]) {
      range = 1L << bits;
      warn.accept(
          "%s wraps around, as %s %s-bit numbers do that were saved as %s ones. The wrap is undone."
              .formatted(
                  label, signed ? "unsigned" : "signed", bits, signed ? "signed" : "unsigned"));
    }
  }

  double undo(double value) {
    if (lowest < 0) {
      return value < 0 ? value + (double) range : value;
    }
    return 2 * value >= (double) range ? value - (double) range : value;
  }
}

package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds when each row was sampled from timestamps that are late, rounded, shared or wrong.
 *
 * <p>Rows are taken to be one step apart. A row's <em>lag</em> is how much later its timestamp is
 * than that, and {@link ClockDrift} gives the lags' level. Lags that jump and stay up are lost
 * rows; a lag that stays far below the level is a row that came before; and a level that creeps is
 * drift, which the times follow smoothly.
 */
final class Clock {
  private static final int MOST_WINDOW_VALUES = 1 << 20;
  private static final int RECENT = 1 << 17;

  /** A step back by more than this, to rows that are new, is a clock that was set anew. */
  private static final double MOST_OVERLAP_SECONDS = 5;

  private final PacketOrder rows;
  private final TimestampSteps steps;
  private final boolean literal;
  private final boolean inPackets;
  private final double step;
  private final double tolerance;
  private final int window;
  private final Deque<SampleRows.Row> ahead = new ArrayDeque<>();
  private final long[] recent = new long[RECENT];
  private final ClockDrift drift = new ClockDrift();

  /** The timestamp at which the lag of row 0 is zero. A reset moves it. */
  private double origin = Double.NaN;

  private double firstStamp;
  private double lastStamp = Double.NEGATIVE_INFINITY;
  private double index = -1;
  private boolean dropping;

  /** How many of the next rows are known to be in place, whatever their timestamps say. */
  private int strays;

  private long kept;
  private long dropped;
  private long resets;

  Clock(SampleRows rows, Timing timing, int width) {
    steps = timing.steps();
    literal = timing.literal();
    inPackets = steps.packetRows() > 1 || steps.noise() > steps.step() / 2;
    step = steps.step();
    tolerance = steps.tolerance();
    window =
        (int) Math.max(8, Math.min((double) MOST_WINDOW_VALUES / (width + 8), steps.windowRows()));
    this.rows = new PacketOrder(rows, steps, literal ? 0 : window);
  }

  /** The next row, at its time from the first. Times rise. */
  SampleRows.@Nullable Row next() throws IOException {
    for (SampleRows.Row row = take(); row != null; row = take()) {
      // A row that is on time needs no look ahead, which would hold up a live stream.
      if (!(row.seconds() > lastStamp && row.seconds() - lastStamp < 1.5 * step)) {
        readAhead(window);
      }
      if (Double.isNaN(origin) && !begin(row)) {
        continue;
      }
      double lag = lag(row, 1);
      boolean early = row.seconds() <= lastStamp && (literal || lag < drift.level() - tolerance);
      if (early && strays == 0 && !dropping && !literal && !isRecent(row)) {
        strays = rowsUntilLevel();
      }
      boolean stray = strays > 0 || isStray(row, early);
      strays = Math.max(0, strays - 1);
      if (early && !stray && !goesOnAfterStepBack(row)) {
        dropping = true;
        dropped++;
        continue;
      }
      dropping = false;
      index += 1 + (stray ? 0 : rowsLost(row));
      if (!stray) {
        lastStamp = row.seconds();
      }
      if (!stray && !literal) {
        drift.observe(lag(row, 0));
      }
      recent[slot(row)] = hash(row);
      kept++;
      return new SampleRows.Row(index * step + drift.follow(steps, window), row.values());
    }
    return null;
  }

  private SampleRows.@Nullable Row take() throws IOException {
    readAhead(3);
    return ahead.poll();
  }

  private void readAhead(int count) throws IOException {
    for (SampleRows.Row row; ahead.size() < count && (row = rows.next()) != null; ) {
      ahead.add(row);
    }
  }

  /** False for a first row whose timestamp was cut off. */
  private boolean begin(SampleRows.Row row) {
    if (!ahead.isEmpty()
        && Math.abs(ahead.element().seconds() - row.seconds()) > Math.max(60, 100 * step)) {
      dropped++;
      return false;
    }
    firstStamp = row.seconds();
    origin = firstStamp;
    anchor(row);
    return true;
  }

  /** Moves the origin so that this row and those just after it lie on the present level. */
  private void anchor(SampleRows.Row row) {
    double least = lag(row, 1);
    SampleRows.Row previous = row;
    int later = 1;
    for (SampleRows.Row next : ahead) {
      // A repeated row, or a step back, is no part of the level.
      boolean repeats = !inPackets && hash(next) == hash(previous);
      if (literal
          || later > window / 2
          || repeats
          || next.seconds() < previous.seconds() - tolerance) {
        break;
      }
      least = Math.min(least, lag(next, ++later));
      previous = next;
    }
    origin += least - drift.level();
  }

  private double lag(SampleRows.Row row, int rowsLater) {
    return row.seconds() - origin - (index + rowsLater) * step;
  }

  /** Whether this timestamp alone is wrong, and the next is in order again. */
  private boolean isStray(SampleRows.Row row, boolean early) {
    SampleRows.Row next = ahead.peek();
    if (next == null || ahead.size() < 2) {
      return !early && Math.abs(row.seconds() - lastStamp) > 60 && kept > 0;
    }
    if (early) {
      return !dropping
          && row.seconds() < lastStamp
          && !isRecent(row)
          && next.seconds() > lastStamp
          && lag(next, 2) >= drift.level() - tolerance;
    }
    return next.seconds() < row.seconds() - tolerance - step
        && next.seconds() >= lastStamp
        && kept > 0;
  }

  /**
   * For an early row: the number of rows until the times are back on the level, which shows that no
   * row was repeated. 0 if they stay early.
   */
  private int rowsUntilLevel() {
    int later = 1;
    int packetStart = 0;
    SampleRows.Row previous = null;
    for (SampleRows.Row next : ahead) {
      // Of the rows that share a timestamp, only the last shows the lag.
      if (previous == null || next.seconds() != previous.seconds()) {
        if (previous != null && lag(previous, later) >= drift.level() - tolerance) {
          return packetStart;
        }
        packetStart = later;
      }
      if (isRecent(next)) {
        break;
      }
      previous = next;
      later++;
    }
    return 0;
  }

  /** Rows that repeat, or that overlap a little, are dropped. New rows after a reset are kept. */
  private boolean goesOnAfterStepBack(SampleRows.Row row) {
    double back = lastStamp - row.seconds();
    boolean far = back > MOST_OVERLAP_SECONDS || (back > 1 && row.seconds() <= firstStamp);
    if (dropping || !far || isRecent(row) || ahead.stream().limit(8).anyMatch(this::isRecent)) {
      return false;
    }
    resets++;
    anchor(row);
    lastStamp = row.seconds();
    return true;
  }

  private double rowsLost(SampleRows.Row row) throws InputException {
    double least = lag(row, 1) - drift.level();
    if (literal) {
      Limits.checkGap(least);
      return least / step;
    }
    if (row.seconds() - lastStamp < 1.5 * step) {
      return 0;
    }
    // The level is that of a whole packet's last row, and this packet may be a short one.
    least = afterCatchingUp(row, least - (steps.packetRows() - 1) * step);
    Limits.checkGap(least);
    // The last rows have too few after them to show that they were only late.
    if (least <= (ahead.size() < Math.max(8, 2 * steps.jitteredRows()) ? 2 : 1) * tolerance) {
      return 0;
    }
    return steps.rowsLostIn(least);
  }

  /** The least lag over the level from this row on, since rows that were only held up catch up. */
  private double afterCatchingUp(SampleRows.Row row, double own) {
    double least = own;
    SampleRows.Row previous = row;
    int later = 1;
    for (SampleRows.Row next : ahead) {
      double lag = lag(next, ++later) - drift.level();
      boolean back = next.seconds() < previous.seconds() - tolerance - step;
      if (least <= tolerance || (back && (lag < -tolerance || repeats(next, row, later - 2)))) {
        break;
      }
      least = Math.min(least, lag);
      previous = next;
    }
    return least;
  }

  /** Whether a row equals an earlier one, the present one, or one of so many after that. */
  private boolean repeats(SampleRows.Row row, SampleRows.Row present, int between) {
    return isRecent(row)
        || Stream.concat(Stream.of(present), ahead.stream().limit(between))
            .anyMatch(
                other ->
                    other.seconds() == row.seconds()
                        && Arrays.equals(other.values(), row.values()));
  }

  private boolean isRecent(SampleRows.Row row) {
    return recent[slot(row)] == hash(row);
  }

  private static int slot(SampleRows.Row row) {
    return (int) (hash(row) >>> 40) % RECENT;
  }

  private static long hash(SampleRows.Row row) {
    return hash(row.seconds(), row.values());
  }

  static long hash(double seconds, double[] values) {
    long hash = Double.doubleToLongBits(seconds);
    for (double value : values) {
      hash = (hash ^ (hash >>> 29) ^ Double.doubleToLongBits(value)) * 0x9e3779b97f4a7c15L + 1;
    }
    return hash;
  }

  /** The first timestamp that counts. */
  double firstStamp() {
    return firstStamp;
  }

  /**
   * Once all rows are read: the step that leaves no drift, at a whole rate if that fits as well.
   */
  double bestStep() {
    double best = literal || kept < 2L * window ? step : step + drift.level() / (double) kept;
    double whole = 1 / Math.rint(1 / best);
    return Math.abs(whole - best) * (double) kept < tolerance ? whole : best;
  }

  void report(Consumer<String> warn) {
    rows.report(warn);
    if (dropped > 0) {
      warn.accept(
          "Dropped %s that repeated or overlapped earlier ones."
              .formatted(Text.count(dropped, "row")));
    }
    if (resets > 0) {
      warn.accept(
          "The clock jumps back %s to rows that are new. They follow on directly, so later times no longer match the file's."
              .formatted(Text.count(resets, "time")));
    }
  }
}

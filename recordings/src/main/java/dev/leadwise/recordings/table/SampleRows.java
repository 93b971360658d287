package dev.leadwise.recordings.table;

import static java.util.Objects.requireNonNull;

import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reads a table's rows as times and values, and counts those that it cannot use. */
final class SampleRows implements Closeable {
  /**
   * In a table with no times, fewer empty lines or equal messages than this are layout, and more
   * are lost samples.
   */
  private static final int LEAST_BLANK_RUN = 3;

  record Row(double seconds, double[] values) {}

  private final Rows rows;
  private final TableHeader header;
  private final List<Column> signals;
  private final Timing timing;
  private final @Nullable ToDoubleFunction<List<String>> times;
  private final DaylightSaving saving;
  private List<String> lastWords = List.of();
  private long sameWords;
  private long marked;
  private long firstMarked;
  private double seconds = Double.NaN;
  private long previousLine;
  private long place;
  private long used;
  private long skipped;
  private long firstSkipped;
  private long unreadable;
  private long firstUnreadable;

  SampleRows(RowSource source, TableHeader header, List<Column> signals, Timing timing)
      throws IOException {
    this.header = header;
    this.signals = signals;
    this.timing = timing;
    TimeColumn time = timing.source();
    saving = new DaylightSaving(time == null ? null : time.zone());
    times = time == null ? null : time.reader(saving);
    rows = source.open();
    for (int r = 0; r < header.skipped(); r++) {
      rows.next();
    }
  }

  @Nullable Row next() throws IOException {
    for (List<String> cells = rows.next(); cells != null; cells = rows.next()) {
      long blankLines = previousLine == 0 ? 0 : rows.line() - previousLine - 1;
      previousLine = rows.line();
      place += blankLines >= LEAST_BLANK_RUN ? blankLines : 0;
      if (TableHeader.isEmpty(cells)) {
        place++;
        continue;
      }
      Row row = isWhole(cells) ? row(cells) : null;
      if (row != null) {
        used++;
        lastWords = List.of();
        return row;
      }
      if (TableHeader.isComment(cells)) {
        continue;
      }
      if (LabChart.isHeader(List.of(cells))) {
        throw new InputException(
            "Another block of LabChart starts on line %d. Blocks are read only from a text file that starts with LabChart's header.",
            rows.line());
      }
      if (!isMark(cells)) {
        // A cut-off row of numbers counts as a lost sample. A row of text does not.
        place += cells.stream().anyMatch(Numbers::isNumber) || cells.get(0).equals("-") ? 1 : 0;
        firstSkipped = skipped++ == 0 ? rows.line() : firstSkipped;
      } else if (times == null) {
        double[] missing = new double[signals.size()];
        Arrays.fill(missing, Double.NaN);
        // The first row sets the time, so it stands where the first of the marks did.
        long at =
            used == 0 && marked == LEAST_BLANK_RUN && sameWords == LEAST_BLANK_RUN
                ? place - LEAST_BLANK_RUN + 1
                : place;
        place++;
        return new Row((double) at * timing.steps().step(), missing);
      }
    }
    return null;
  }

  /**
   * Whether a row stands for a sample that could not be taken, and counts it if so. It is a known
   * mark, or any words that are repeated on line after line.
   */
  private boolean isMark(List<String> cells) {
    boolean known = cells.stream().anyMatch(Numbers::isLeadOff);
    sameWords =
        known || cells.stream().anyMatch(Numbers::isNumber)
            ? 0
            : cells.equals(lastWords) ? sameWords + 1 : 1;
    lastWords = cells;
    if (!known && sameWords < LEAST_BLANK_RUN) {
      return false;
    }
    long takenForWords = sameWords == LEAST_BLANK_RUN ? LEAST_BLANK_RUN - 1 : 0;
    skipped -= takenForWords;
    place += cells.get(0).equals("-") ? 0 : takenForWords;
    firstMarked = marked == 0 ? rows.line() - takenForWords : firstMarked;
    marked += takenForWords + 1;
    return true;
  }

  /** Numbers beyond the last column come from two rows that ran together. */
  private boolean isWhole(List<String> cells) {
    int width = header.kinds().size();
    return cells.size() >= header.leastWidth()
        && (cells.size() <= width
            || header.leastWidth() < width
            || cells.size() <= header.widest()
            || cells.stream().skip(width).noneMatch(Numbers::isNumber));
  }

  private @Nullable Row row(List<String> cells) {
    double[] values = new double[signals.size()];
    int words = 0;
    int numbers = 0;
    for (int s = 0; s < values.length; s++) {
      values[s] = signals.get(s).value(cells);
      numbers += Double.isNaN(values[s]) ? 0 : 1;
      words +=
          Double.isNaN(values[s])
                  && !signals.get(s).isBlank(cells)
                  && signals.get(s).kind() == TableHeader.Kind.NUMBER
              ? 1
              : 0;
    }
    if (words > 0 && numbers == 0) {
      return null;
    }
    if (times == null) {
      seconds = (double) place++ * timing.steps().step();
    } else {
      double stated = times.applyAsDouble(cells);
      // Some devices give only the first row of each packet a time.
      boolean inherits =
          Double.isNaN(stated)
              && requireNonNull(timing.source()).column().isBlank(cells)
              && !Double.isNaN(seconds);
      if (!inherits && !Double.isFinite(stated)) {
        return null;
      }
      seconds =
          !inherits
              ? stated
              : timing.steps().packetRows() > 1 ? seconds : seconds + timing.steps().step();
    }
    if (words > 0) {
      firstUnreadable = unreadable++ == 0 ? rows.line() : firstUnreadable;
    }
    return new Row(seconds, values);
  }

  /** Once all rows are read. */
  void report(Warnings warnings) throws InputException {
    if (skipped > used) {
      throw new InputException(
          "Most rows do not fit the table's columns, the first of them on line %d.", firstSkipped);
    }
    if (skipped > 0) {
      warnings.add(
          "Skipped %s cut short or not part of the table, the first on line %s."
              .formatted(Text.count(skipped, "row"), firstSkipped));
    }
    if (marked > 0) {
      warnings.add(
          "A mark such as that for a lead that is off counts as missing in %s, the first on line %s."
              .formatted(Text.count(marked, "row"), firstMarked));
    }
    saving.report(warnings);
    if (unreadable > 0) {
      warnings.add(
          "A cell that is no number counts as missing in %s, the first on line %s."
              .formatted(Text.count(unreadable, "row"), firstUnreadable));
    }
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}

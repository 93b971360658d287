package dev.leadwise.datasets.reference;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps a periods file, and the results that list its periods, within a heap of 256 MB. */
final class PeriodLimits {
  private static final int MOST_ROWS = 100_000;
  private static final int MOST_CELLS = 1_000_000;
  private static final int MOST_CHARACTERS = 10_000_000;

  /** Each name is a row of the report, and a column of the audit. */
  private static final int MOST_NAMES = 1_000;

  private static final int LONGEST_NAME = 100;

  /** Over a week of 30-second epochs. */
  private static final int MOST_ROWS_OF_A_RECORDING = 25_000;

  /**
   * The limit on rows that give a time of day, each of which repeats on every day of a recording.
   */
  private static final int MOST_DAILY_ROWS = 1_500;

  private final Set<String> names = new HashSet<>();
  private final Map<String, Integer> rowsByRecord = new HashMap<>();
  private final Map<String, Integer> dailyRows = new HashMap<>();

  /**
   * Streams the file, so that one that is too large is refused at once. A heading is allowed for.
   */
  static void checkSize(Path path) throws IOException {
    long rows = 0;
    long cells = 0;
    long characters = 0;
    try (Rows source = new TextTable(path).open()) {
      for (List<String> row = source.next(); row != null; row = source.next()) {
        int length = row.stream().mapToInt(String::length).sum();
        if (length > 0) {
          rows++;
          cells += row.size();
          characters += length;
        }
        requireAtMost(rows - 1, MOST_ROWS, "rows");
        requireAtMost(cells, MOST_CELLS, "cells");
        requireAtMost(characters, MOST_CHARACTERS, "characters");
      }
    } catch (InputException e) {
      throw InputException.reworded(e, "%s: %s", path.getFileName(), e.getMessage());
    }
  }

  private static void requireAtMost(long count, int most, String things) throws InputException {
    if (count > most) {
      throw new InputException(
          "It has over %d %s, which is the limit for periods. Split the study, with a periods file for each part.",
          most, things);
    }
  }

  /** Counts a row, and says which limit it passes; null if none. */
  @Nullable String add(String record, String period, boolean daily) {
    names.add(period);
    if (period.length() > LONGEST_NAME) {
      return "the period's name has over %d characters, which is the limit".formatted(LONGEST_NAME);
    }
    if (names.size() > MOST_NAMES) {
      return "the periods have over %d different names, which is the limit".formatted(MOST_NAMES);
    }
    if (rowsByRecord.merge(record, 1, Integer::sum) > MOST_ROWS_OF_A_RECORDING) {
      return "over %d rows are for one recording, which is the limit"
          .formatted(MOST_ROWS_OF_A_RECORDING);
    }
    if (daily && dailyRows.merge(record, 1, Integer::sum) > MOST_DAILY_ROWS) {
      return "over %d rows give times of day for one recording, which is the limit"
          .formatted(MOST_DAILY_ROWS);
    }
    return null;
  }
}

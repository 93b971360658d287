package dev.leadwise.recordings.table;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.text.ListedRows;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Turns a table that has a whole channel in each of its few rows. It is held in memory as text. */
final class ChannelRows {
  /** Five seconds at the least rate of an ECG. */
  private static final int LEAST_CELLS = 500;

  private static final int MOST_ROWS = 16;
  private static final int MOST_TITLES = 100;
  private static final char END_OF_CELL = '\u001f';

  private ChannelRows() {}

  /**
   * Whether the table has a channel in each row: its rows are too few or too long to be samples.
   */
  static boolean fits(List<List<String>> top) {
    List<List<String>> wide = top.stream().filter(ChannelRows::isWide).toList();
    return !wide.isEmpty()
        && top.size() - wide.size() <= MOST_TITLES
        && (wide.size() <= MOST_ROWS || wide.get(0).size() > Limits.CHANNELS);
  }

  private static boolean isWide(List<String> row) {
    return row.size() >= LEAST_CELLS
        && row.stream().filter(Numbers::isNumber).limit(LEAST_CELLS / 2).count() == LEAST_CELLS / 2;
  }

  static RowSource read(RowSource source, Warnings warnings) throws IOException {
    List<List<String>> preamble = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    List<String> channels = new ArrayList<>();
    try (Rows rows = source.open()) {
      for (List<String> row = rows.next(); row != null; row = rows.next()) {
        if (isWide(row)) {
          if (channels.size() == MOST_ROWS) {
            throw new InputException(
                "The table has rows of %d values, and the limit is %d channels, or %d rows that each hold a channel. If each row is a recording, save each as a file of its own.",
                row.size(), Limits.CHANNELS, MOST_ROWS);
          }
          boolean named = !Numbers.isNumber(row.get(0)) && !Numbers.isBlank(row.get(0));
          labels.add(named ? row.get(0) : "row" + rows.line());
          String cells =
              String.join(String.valueOf(END_OF_CELL), row.subList(named ? 1 : 0, row.size()))
                  + END_OF_CELL;
          if (cells.length() > 2 * Limits.LINE_CHARACTERS) {
            throw new InputException(
                "Row %d is over the limit of %d characters. Each sample needs a row of its own.",
                rows.line(), Limits.LINE_CHARACTERS);
          }
          channels.add(cells);
        } else if (channels.isEmpty()) {
          // As one cell, so that a title cannot pass for a row of samples.
          preamble.add(List.of("# " + String.join("\t", row.subList(0, Math.min(row.size(), 4)))));
        } else if (row.stream().anyMatch(Numbers::isNumber)) {
          warnings.add(
              "Row %s and what follows it are left out: it is too short to be a channel."
                  .formatted(rows.line()));
          break;
        }
      }
    }
    preamble.add(labels);
    warnings.add(
        channels.size() == 1
            ? Message.plain("The table's one row is read as a channel.")
            : Message.of(
                "Each of the table's %s rows is read as a channel of one recording. If they are recordings of their own, name one with %s.",
                channels.size(), Setting.ECG));
    long length =
        channels.stream()
            .mapToLong(cells -> cells.chars().filter(c -> c == END_OF_CELL).count())
            .max()
            .orElse(0);
    return () -> {
      int[] positions = new int[channels.size()];
      return ListedRows.of(preamble, length, sample -> nextCells(channels, positions));
    };
  }

  private static List<String> nextCells(List<String> channels, int[] positions) {
    List<String> cells = new ArrayList<>(channels.size());
    for (int c = 0; c < channels.size(); c++) {
      int end = channels.get(c).indexOf(END_OF_CELL, positions[c]);
      cells.add(end < 0 ? "" : channels.get(c).substring(positions[c], end));
      positions[c] = Math.max(positions[c], end + 1);
    }
    return cells;
  }
}

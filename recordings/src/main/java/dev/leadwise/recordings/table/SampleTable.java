package dev.leadwise.recordings.table;

import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.StatedHeader;
import java.io.IOException;
import java.util.List;

/**
 * A table with a row for each sample. One whose signal runs along its rows is rearranged into that,
 * or refused.
 *
 * @param first the rows that are surveyed, with which {@code all} starts
 */
record SampleTable(RowSource first, RowSource all, TableHeader header, List<Column> columns) {
  static SampleTable of(RowSource first, RowSource all, Warnings warnings) throws IOException {
    List<List<String>> top = TableHeader.firstRows(first);
    if (ChannelRows.fits(top)) {
      RowSource turned = ChannelRows.read(all, warnings);
      return of(turned, turned, TableHeader.of(TableHeader.firstRows(turned)));
    }
    StatedHeader stated = first.header();
    TableHeader found = TableHeader.of(top);
    SampleTable table = of(first, all, stated == null ? found : found.with(stated));
    // A column that is named as a signal may start with any number of missing samples.
    if (found.isBinary() && table.columns.stream().allMatch(c -> c.use() == Column.Use.NONE)) {
      throw new InputException(
          "The array's first %s hold no number.", Text.count(top.size(), "row"));
    }
    PacketRows packets = PacketRows.find(table.header, table.columns, warnings::add);
    if (packets == null) {
      refuseExcerpts(table);
      return table;
    }
    warnings.add(packets.description());
    RowSource unpacked = packets.unpack(first);
    return of(
        unpacked,
        packets.unpack(all),
        TableHeader.of(TableHeader.firstRows(unpacked)).with(packets.preamble()));
  }

  private static SampleTable of(RowSource first, RowSource all, TableHeader header) {
    return new SampleTable(first, all, header, header.columns());
  }

  /** Refuses a table with one cut-out beat in each row, whose columns could pass for ECG leads. */
  private static void refuseExcerpts(SampleTable table) throws InputException {
    List<Column> signals =
        table.columns.stream().filter(c -> c.use() == Column.Use.SIGNAL).toList();
    if (Smoothness.holdsExcerpts(table.header, signals)) {
      throw new InputException(
          "The signal runs along the rows, and each row of %d values is a beat or an excerpt that was cut out. Leadwise needs the continuous recording, with a row for each sample.",
          signals.size());
    }
  }
}

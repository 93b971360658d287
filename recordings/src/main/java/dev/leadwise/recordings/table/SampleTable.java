package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.StatedHeader;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * A table with a row for each sample. One whose signal runs along its rows is rearranged into that,
 * or refused.
 *
 * @param first the rows that are surveyed, with which {@code all} starts
 */
record SampleTable(RowSource first, RowSource all, TableHeader head, List<Column> columns) {
  static SampleTable of(RowSource first, RowSource all, Consumer<String> warn) throws IOException {
    List<List<String>> top = TableHeader.firstRows(first);
    if (ChannelRows.fits(top)) {
      RowSource turned = ChannelRows.read(all, warn);
      return of(turned, turned, TableHeader.of(TableHeader.firstRows(turned)));
    }
    StatedHeader stated = first.header();
    TableHeader found = TableHeader.of(top);
    SampleTable table = of(first, all, stated == null ? found : found.with(stated));
    PacketRows packets = PacketRows.find(table.head, table.columns, warn);
    if (packets == null) {
      refuseExcerpts(table);
      return table;
    }
    warn.accept(packets.description());
    RowSource unpacked = packets.unpack(first);
    return of(
        unpacked,
        packets.unpack(all),
        TableHeader.of(TableHeader.firstRows(unpacked)).with(packets.preamble()));
  }

  private static SampleTable of(RowSource first, RowSource all, TableHeader head) {
    return new SampleTable(first, all, head, head.columns());
  }

  /** Read down its columns, a table of cut-out beats can pass for an ECG with many leads. */
  private static void refuseExcerpts(SampleTable table) throws InputException {
    List<Column> signals =
        table.columns.stream().filter(c -> c.use() == Column.Use.SIGNAL).toList();
    if (Smoothness.holdsExcerpts(table.head, signals)) {
      throw new InputException(
          "The signal runs along the rows, and each row of %d values is a beat or an excerpt that was cut out. Leadwise needs the continuous recording, with a row for each sample.",
          signals.size());
    }
  }
}

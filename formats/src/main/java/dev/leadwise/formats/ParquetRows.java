package dev.leadwise.formats;

import blue.strategic.parquet.ParquetReader;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.MessageType;

/** The headings and then the rows of a Parquet file, with one row group in memory. */
final class ParquetRows implements Iterator<List<String>>, Closeable {
  private final ParquetFileReader file;
  private final List<ParquetColumn> columns;
  private final MessageType schema;
  private List<ColumnReader> readers = List.of();

  /** Whether a list is one cell. If there are only lists, of equal lengths, each value is a row. */
  private final boolean packed;

  private boolean started;
  private long left;

  ParquetRows(Path path, List<ParquetColumn> columns) throws IOException {
    this.columns = columns;

    schema = new MessageType("table", columns.stream().map(ParquetColumn::type).toList());
    file =
        ParquetFileReader.open(
            ParquetReader.makeInputFile(path.toFile()),
            ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCodecs())
                .build());
    file.setRequestedSchema(schema);
    packed =
        schema.getColumns().stream().anyMatch(column -> column.getMaxRepetitionLevel() == 0)
            || file.getRowGroups().stream()
                .anyMatch(
                    group ->
                        group.getColumns().stream()
                                .mapToLong(chunk -> chunk.getValueCount())
                                .distinct()
                                .count()
                            > 1);
  }

  @Override
  public boolean hasNext() {
    try {
      for (PageReadStore group; left <= 0 && (group = file.readNextRowGroup()) != null; ) {
        ColumnReadStoreImpl store =
            new ColumnReadStoreImpl(
                group,
                new DummyRecordConverter(schema).getRootConverter(),
                schema,
                file.getFileMetaData().getCreatedBy());
        readers = schema.getColumns().stream().map(store::getColumnReader).toList();
        left =
            packed
                ? group.getRowCount()
                : group.getPageReader(schema.getColumns().get(0)).getTotalValueCount();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return !started || left > 0;
  }

  @Override
  public List<String> next() {
    if (!started) {
      started = true;
      return columns.stream().map(ParquetColumn::heading).toList();
    }
    left--;
    List<String> cells = new ArrayList<>(columns.size());
    for (int c = 0; c < readers.size(); c++) {
      cells.add(
          packed && readers.get(c).getDescriptor().getMaxRepetitionLevel() > 0
              ? list(c)
              : value(c));
    }
    return cells;
  }

  private String value(int column) {
    ColumnReader reader = readers.get(column);
    boolean present =
        reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel();
    String cell = present ? columns.get(column).cell().apply(reader) : "";
    reader.consume();
    return cell;
  }

  /** As CSV has a packet: "[1, 2, NaN]", or an empty cell for a list with no values. */
  private String list(int column) {
    List<String> values = new ArrayList<>();
    // After the last value of a row group, the library gives the level 0 too.
    do {
      if (values.size() == Limits.LINE_CELLS) {
        throw new UncheckedIOException(
            new InputException(
                "A list in the Parquet file is over the limit of %d values. Save a sample or a packet in each row.",
                Limits.LINE_CELLS));
      }
      values.add(value(column));
    } while (readers.get(column).getCurrentRepetitionLevel() > 0);
    return values.equals(List.of(""))
        ? ""
        : values.stream().map(value -> value.isEmpty() ? "NaN" : value).toList().toString();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}

package dev.leadwise.formats;

import blue.strategic.parquet.ParquetReader;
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
        left = group.getRowCount();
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
    for (ColumnReader reader : readers) {
      boolean present =
          reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel();
      cells.add(present ? columns.get(cells.size()).cell().apply(reader) : "");
      reader.consume();
    }
    return cells;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}

package dev.leadwise.formats;

import blue.strategic.parquet.ParquetReader;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TableFormat;
import dev.leadwise.recordings.text.Unpacking;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Parquet files with flat columns or lists of numbers, read one row group at a time. */
public final class Parquet implements TableFormat {
  private static final String FORMAT = "Parquet";

  public Parquet() {}

  @Override
  public Set<String> extensions() {
    return Set.of("parquet");
  }

  @Override
  public RowSource rows(Path path) throws IOException {
    ParquetMetadata metadata =
        LibraryRows.guarded(FORMAT, () -> ParquetReader.readMetadata(path.toFile()));
    List<Type> all = metadata.getFileMetaData().getSchema().getFields();
    List<ParquetColumn> columns =
        all.stream().flatMap(type -> Stream.ofNullable(ParquetColumn.of(type))).toList();
    Limits.checkChannels(columns.size());
    // A run of equal values takes no room at all, so the cells are counted as well as the bytes.
    Unpacking.checkSize(
        metadata.getBlocks().stream().mapToLong(Parquet::size).sum(), Files.size(path));
    Warnings warnings = new Warnings();
    List<String> skipped =
        all.stream().filter(type -> ParquetColumn.of(type) == null).map(Type::getName).toList();
    if (!skipped.isEmpty()) {
      warnings.add(
          "Columns that are nested or of an unusual type are left out: "
              + Text.excerpt(String.join(", ", skipped)));
    }
    ZoneId zone = ParquetZone.of(metadata.getFileMetaData().getKeyValueMetaData(), warnings::add);
    return new RowSource() {
      @Override
      public Rows open() throws IOException {
        return LibraryRows.guarded(FORMAT, () -> read(path, columns));
      }

      @Override
      public @Nullable ZoneId zone() {
        return zone;
      }

      @Override
      public List<Message> warnings() {
        return warnings.list();
      }
    };
  }

  /** A row with a list has many values. */
  private static long size(BlockMetaData group) {
    long values =
        group.getColumns().stream().mapToLong(ColumnChunkMetaData::getValueCount).max().orElse(0);
    return Math.max(group.getTotalByteSize(), Math.max(group.getRowCount(), values));
  }

  private static Rows read(Path path, List<ParquetColumn> columns) throws IOException {
    ParquetRows rows = new ParquetRows(path, columns);
    return new LibraryRows(FORMAT, rows, rows);
  }
}

package dev.leadwise.formats;

import blue.strategic.parquet.ParquetReader;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TableFormat;
import dev.leadwise.recordings.text.Unpacking;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.Type;

/** Parquet files with flat columns, read one row group at a time. */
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
        metadata.getBlocks().stream()
            .mapToLong(b -> Math.max(b.getTotalByteSize(), b.getRowCount()))
            .sum(),
        Files.size(path));
    List<String> skipped =
        all.stream().filter(type -> ParquetColumn.of(type) == null).map(Type::getName).toList();
    return new RowSource() {
      @Override
      public Rows open() throws IOException {
        return LibraryRows.guarded(FORMAT, () -> read(path, columns));
      }

      @Override
      public List<String> warnings() {
        return skipped.isEmpty()
            ? List.of()
            : List.of(
                "Columns that are nested or of an unusual type are left out: "
                    + Text.excerpt(String.join(", ", skipped)));
      }
    };
  }

  private static Rows read(Path path, List<ParquetColumn> columns) throws IOException {
    ParquetRows rows = new ParquetRows(path, columns);
    return new LibraryRows(FORMAT, rows, rows);
  }
}

package dev.leadwise.formats;

import blue.strategic.parquet.Hydrator;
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
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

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
    List<Type> columns = all.stream().filter(Parquet::isReadable).toList();
    Limits.checkChannels(columns.size());
    // A run of equal values takes no room at all, so the cells are counted as well as the bytes.
    Unpacking.checkSize(
        metadata.getBlocks().stream()
            .mapToLong(b -> Math.max(b.getTotalByteSize(), b.getRowCount()))
            .sum(),
        Files.size(path));
    List<String> skipped =
        all.stream().filter(type -> !isReadable(type)).map(Type::getName).toList();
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

  private static boolean isReadable(Type type) {
    if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
      return false;
    }
    PrimitiveTypeName name = type.asPrimitiveType().getPrimitiveTypeName();
    return name == PrimitiveTypeName.BINARY
        ? type.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation
        : name != PrimitiveTypeName.INT96 && name != PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
  }

  private static Rows read(Path path, List<Type> columns) throws IOException {
    List<String> names = columns.stream().map(Type::getName).toList();
    Hydrator<String[], List<String>, Integer> hydrator =
        new Hydrator<>() {
          @Override
          public String[] start() {
            String[] cells = new String[columns.size()];
            Arrays.fill(cells, "");
            return cells;
          }

          @Override
          public String[] add(String[] cells, Integer column, @Nullable Object value) {
            cells[column] = value == null ? "" : text(columns.get(column), value);
            return cells;
          }

          @Override
          public List<String> finish(String[] cells) {
            return Arrays.asList(cells);
          }
        };
    Stream<List<String>> rows =
        ParquetReader.streamContent(
            path.toFile(),
            hydrator,
            at -> at.length == 1 && names.contains(at[0]) ? names.indexOf(at[0]) : null);
    return new LibraryRows(
        FORMAT,
        Stream.concat(Stream.of(columns.stream().map(Parquet::heading).toList()), rows).iterator(),
        rows::close);
  }

  private static String text(Type type, Object value) {
    return type.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal
        ? value + "e" + -decimal.getScale()
        : value.toString();
  }

  /** A timestamp is stored as a count, whose unit goes into the heading. */
  private static String heading(Type type) {
    return type.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time
        ? "time (" + time.getUnit() + ")"
        : type.getName();
  }
}

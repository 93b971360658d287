package dev.leadwise.formats;

import blue.strategic.parquet.ParquetWriter;
import dev.leadwise.recordings.text.TableWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.SnappyError;

/** Writes a table as Parquet. */
public final class ParquetTable implements TableWriter {
  private final ParquetWriter<List<? extends @Nullable Object>> out;

  public ParquetTable(Path file, List<TableWriter.Heading> headings) throws IOException {
    List<Type> columns =
        headings.stream()
            .<Type>map(
                heading ->
                    heading.text()
                        ? Types.optional(PrimitiveTypeName.BINARY)
                            .as(LogicalTypeAnnotation.stringType())
                            .named(heading.name())
                        : Types.optional(PrimitiveTypeName.DOUBLE).named(heading.name()))
            .toList();
    out =
        ParquetWriter.writeFile(
            new MessageType("table", columns),
            file.toFile(),
            (row, cells) -> {
              for (int c = 0; c < row.size(); c++) {
                if (row.get(c) != null) {
                  cells.write(headings.get(c).name(), row.get(c));
                }
              }
            });
  }

  @Override
  public void write(List<? extends @Nullable Object> row) throws IOException {
    try {
      out.write(row);
    } catch (LinkageError | SnappyError e) {
      throw noLibrary(e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      out.close();
    } catch (LinkageError | SnappyError e) {
      throw noLibrary(e);
    }
  }

  /** Snappy unpacks its native code into the temporary folder when the first page is packed. */
  private static IOException noLibrary(Error cause) {
    return new IOException(
        "Parquet's compression library cannot be loaded from %s. Make room there, or write CSV."
            .formatted(System.getProperty("java.io.tmpdir")),
        cause);
  }
}

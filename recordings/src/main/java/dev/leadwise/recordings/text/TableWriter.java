package dev.leadwise.recordings.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.leadwise.recordings.recording.Cells;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes rows of texts and numbers under named columns. */
public interface TableWriter extends Closeable {
  /** A column of texts, or else of doubles. */
  record Heading(String name, boolean text) {}

  /** A {@link String} or a {@link Double} for each column; null for no value. */
  void write(List<? extends @Nullable Object> row) throws IOException;

  /** Our usual CSV, whose numbers read back exactly. */
  static TableWriter csv(Path file, List<Heading> headings) throws IOException {
    CsvWriter csv =
        Cells.csv().build(file).writeRecord(headings.stream().map(Heading::name).toList());
    return new TableWriter() {
      @Override
      public void write(List<? extends @Nullable Object> row) {
        csv.writeRecord(
            row.stream()
                .map(
                    cell ->
                        cell instanceof Double number
                            ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                            : Cells.escape(Objects.toString(cell, "")))
                .toList());
      }

      @Override
      public void close() throws IOException {
        csv.close();
      }
    };
  }
}

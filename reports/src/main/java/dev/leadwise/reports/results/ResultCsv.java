package dev.leadwise.reports.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.selection.SelectedBy;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the tables of a result folder, of any version. A column that one lacks reads as empty. */
final class ResultCsv {
  private ResultCsv() {}

  static void forEach(Path file, Consumer<NamedCsvRecord> receiver) throws IOException {
    try (CsvReader<NamedCsvRecord> csv =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      csv.forEach(receiver);
    } catch (CsvParseException
        | NoSuchElementException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | UncheckedIOException e) {
      throw new InputException(
          "%s is not as Leadwise wrote it (%s). Analyze the recording again.",
          file, Text.excerpt(String.valueOf(e.getMessage())));
    }
  }

  static int segment(NamedCsvRecord row) {
    return (int) Math.round(Double.parseDouble(row.getField("start_s")) / Window.SEGMENT_SECONDS);
  }

  static double number(NamedCsvRecord row, String column) {
    return number(row.getField(column));
  }

  /** Reads a number from a column that an earlier version lacks. */
  static double optionalNumber(NamedCsvRecord row, String column) {
    return number(row.findField(column).orElse(""));
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  /** Empty where the row is usable. */
  static String reason(NamedCsvRecord row) {
    String reason = row.getField("reason");
    if (!row.getField("usable").equalsIgnoreCase(String.valueOf(reason.isEmpty()))) {
      throw new IllegalArgumentException("usable and reason disagree");
    }
    return reason.isEmpty() ? "" : named(Reason.values(), "reason", reason).text().intern();
  }

  /** Version 1 knows only beats and none. */
  static Grade grade(NamedCsvRecord row) {
    return row.findField("grade")
        .map(cell -> named(Grade.values(), "grade", cell))
        .orElse(row.getField("reason").isEmpty() ? Grade.BEATS : Grade.NONE);
  }

  static String cause(NamedCsvRecord row) {
    String cell = row.findField("cause").orElse("");
    return cell.isEmpty() ? "" : Cause.text(named(Cause.values(), "cause", cell)).intern();
  }

  /** Null where the row is not usable, and before version 3. */
  static @Nullable SelectedBy selectedBy(NamedCsvRecord row) {
    String cell = row.findField("selected_by").orElse("");
    return cell.isEmpty() ? null : named(SelectedBy.values(), "selected_by", cell);
  }

  private static <E extends Enum<E>> E named(E[] values, String column, String cell) {
    for (E value : values) {
      if (value.name().equalsIgnoreCase(cell)) {
        return value;
      }
    }
    throw new IllegalArgumentException("no %s is \"%s\"".formatted(column, cell));
  }
}

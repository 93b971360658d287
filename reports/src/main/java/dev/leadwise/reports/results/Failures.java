package dev.leadwise.reports.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.recording.Cells;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** {@code failures.csv}: the inputs that failed, until a later run succeeds on them. */
public final class Failures {
  public static final String FILE = "failures.csv";

  private static final String HEADER = "input,error";

  private final Path file;
  private final Map<String, String> errors = new LinkedHashMap<>();

  public Failures(Path out) throws IOException {
    file = out.resolve(FILE);
    try (CsvReader<CsvRecord> csv = CsvReader.builder().detectBomHeader(true).ofCsvRecord(file)) {
      List<List<String>> rows = csv.stream().map(CsvRecord::getFields).toList();
      if (!rows.isEmpty() && !String.join(",", rows.get(0)).equals(HEADER)) {
        throw notOurs();
      }
      rows.stream()
          .skip(1)
          .forEach(row -> errors.put(Cells.unescape(row.get(0)), Cells.unescape(row.get(1))));
    } catch (NoSuchFileException e) {
      // No file means no failures. Testing for it first would race with another run that deletes
      // it.
    } catch (CsvParseException | IndexOutOfBoundsException e) {
      throw notOurs();
    }
  }

  private InputException notOurs() {
    return new InputException(
        "%s is not a list of failures as Leadwise writes it. Move it away, or choose another"
            + " %s.",
        file, Setting.OUT);
  }

  Map<String, String> errors() {
    return Collections.unmodifiableMap(errors);
  }

  public void add(String input, String error) throws IOException {
    errors.put(input, error);
    save();
  }

  public void remove(String input) throws IOException {
    if (errors.remove(input) != null) {
      save();
    }
  }

  private void save() throws IOException {
    if (errors.isEmpty()) {
      Files.deleteIfExists(file);
      return;
    }
    StringWriter text = new StringWriter();
    try (CsvWriter csv = Cells.csv().build(text)) {
      csv.writeRecord(HEADER.split(",", -1));
      errors.forEach((input, error) -> csv.writeRecord(Cells.escape(input), Cells.escape(error)));
    }
    AtomicFiles.write(file, text.toString());
  }
}

package dev.leadwise.datasets.reference;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.leadwise.datasets.recording.Cells;
import dev.leadwise.datasets.recording.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** A set's {@code subjects.csv}, which names each recording's subject. */
public final class Subjects {
  private static final String FILE = "subjects.csv";

  private Subjects() {}

  /** By record; empty if the folder has no such file. */
  public static Map<String, String> read(Path folder) throws IOException {
    return column(folder, "subject");
  }

  /** Where on the body each record was taken; empty without the column {@code site}. */
  public static Map<String, String> sites(Path folder) throws IOException {
    return column(folder, "site");
  }

  private static Map<String, String> column(Path folder, String column) throws IOException {
    Map<String, String> subjects = new LinkedHashMap<>();
    if (Files.exists(folder.resolve(FILE))) {
      SideTable table = new SideTable(folder.resolve(FILE), "record");
      for (int row = 0;
          row < table.rows() && (column.equals("subject") || table.has(column));
          row++) {
        String value = table.text(row, column);
        if (!value.isEmpty()) {
          subjects.put(Text.composed(table.text(row, "record")), value);
        }
      }
    }
    return subjects;
  }

  /** Keeps the rows of other records. */
  public static void add(Path folder, Map<String, String> added) throws IOException {
    Map<String, String> subjects = read(folder);
    subjects.putAll(added);
    try (CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(folder.resolve(FILE))) {
      csv.writeRecord("record", "subject");
      subjects.forEach(
          (record, subject) -> csv.writeRecord(Cells.escape(record), Cells.escape(subject)));
    }
  }
}

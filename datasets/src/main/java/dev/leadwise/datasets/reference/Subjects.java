package dev.leadwise.datasets.reference;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.Cells;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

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

  /**
   * Warns of the rows whose record is not in the folder. A fault in the file itself is left to its
   * readers.
   */
  public static List<String> unmatched(Path folder) {
    try {
      Set<String> records = written(folder, "subject").keySet();
      return records.isEmpty()
          ? List.of()
          : RecordNames.unmatched(
              folder.resolve(FILE).toString(),
              records.stream(),
              RecordNames.of(Inputs.expand(folder)));
    } catch (IOException e) {
      return List.of();
    }
  }

  private static Map<String, String> column(Path folder, String column) throws IOException {
    Map<String, String> written = written(folder, column);
    Map<String, String> values = new LinkedHashMap<>(written);
    written.forEach((record, value) -> values.putIfAbsent(Inputs.nameIn(record), value));
    return values;
  }

  private static Map<String, String> written(Path folder, String column) throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    if (Files.exists(folder.resolve(FILE))) {
      SideTable table = new SideTable(folder.resolve(FILE), "record");
      for (int row = 0;
          row < table.rows() && (column.equals("subject") || table.has(column));
          row++) {
        String value = table.text(row, column);
        if (!value.isEmpty()) {
          String record = table.text(row, "record");
          if (record.isEmpty()) {
            throw table.fault(row, "the record is empty");
          }
          values.put(Text.composed(record), value);
        }
      }
    }
    return values;
  }

  /** Keeps the rows of other records, with all their columns. */
  public static void add(Path folder, Map<String, String> added) throws IOException {
    Path file = folder.resolve(FILE);
    List<String> columns = new ArrayList<>(List.of("record", "subject"));
    List<List<String>> rows = new ArrayList<>();
    if (Files.exists(file)) {
      SideTable table = new SideTable(file, "record");
      table.columns().stream()
          .filter(name -> !name.isEmpty() && !columns.contains(name))
          .forEach(columns::add);
      for (int row = 0; row < table.rows(); row++) {
        List<String> cells = new ArrayList<>();
        for (String column : columns) {
          cells.add(table.text(row, column));
        }
        rows.add(cells);
      }
    }
    rows.removeIf(row -> added.containsKey(row.get(0)));
    added.forEach(
        (record, subject) ->
            rows.add(
                Stream.concat(Stream.of(record, subject), Stream.generate(() -> ""))
                    .limit(columns.size())
                    .toList()));
    try (CsvWriter csv = Cells.csv().build(file)) {
      csv.writeRecord(columns);
      rows.forEach(row -> csv.writeRecord(row.stream().map(Cells::escape).toList()));
    }
  }
}

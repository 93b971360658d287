package dev.leadwise.datasets.reference;

import dev.leadwise.recordings.recording.Cells;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A small table beside the recordings, whose columns are found by name. */
final class SideTable {
  private static final int MOST_CELLS = 3_000_000;

  /**
   * What a name in another script becomes when it is read as Windows-1252: a run of symbols, or
   * accents with no plain letters among them.
   */
  private static final Pattern GARBLED =
      Pattern.compile(
          "[^\\p{ASCII}\\h]{3}|[^\\p{ASCII}\\p{L}\\h]{2}|\\uFFFD|^[^a-zA-Z\\xc0-\\xff]*+[\\xc0-\\xff][^a-zA-Z]*+$");

  private final Path path;
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private @Nullable Numbers spelling;
  private boolean encodingGuessed;

  /**
   * The header is the first row that has the key column. Titles, comments, units and empty rows are
   * skipped.
   */
  SideTable(Path path, String key) throws IOException {
    this.path = path;
    List<String> found = List.of();
    long cells = 0;
    try (Rows source = open(path)) {
      for (List<String> row = source.next(); row != null; row = source.next()) {
        if (found.isEmpty()) {
          found = names(row).contains(key) ? names(row) : found;
        } else if (!row.stream()
                .allMatch(
                    cell ->
                        cell.isEmpty()
                            || (rows.isEmpty() && cell.matches("[(\\[]?(s|sec|-)[)\\]]?")))
            && !row.get(0).startsWith("# ")
            && !names(row).equals(found)) {
          rows.add(row);
          lines.add(source.line());
          cells += row.size();
        }
        if (cells > MOST_CELLS) {
          throw new InputException("It has over %d cells, which is the limit.", MOST_CELLS);
        }
      }
    } catch (InputException e) {
      throw new InputException("%s: %s", path.getFileName(), e.getMessage());
    }
    header = found;
    requireColumn(key);
  }

  private Rows open(Path file) throws IOException {
    TextTable table = new TextTable(file);
    encodingGuessed = table.isEncodingGuessed();
    return table.open();
  }

  /** "Start (s)" is start_s. */
  private static List<String> names(List<String> row) {
    return row.stream()
        .map(cell -> Numbers.isNumber(cell) ? cell : ChannelLabels.wordsOf(cell).replace(' ', '_'))
        .toList();
  }

  List<String> columns() {
    return header;
  }

  int rows() {
    return rows.size();
  }

  boolean has(String column) {
    return header.contains(column);
  }

  private void requireColumn(String column) throws InputException {
    if (!has(column)) {
      throw new InputException("%s has no column \"%s\".", path.getFileName(), column);
    }
    if (header.indexOf(column) != header.lastIndexOf(column)) {
      throw new InputException("%s has two columns \"%s\".", path.getFileName(), column);
    }
  }

  String text(int row, String column) throws InputException {
    requireColumn(column);
    if (rows.get(row).stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw fault(row, "it has more cells than the header");
    }
    String text = Cells.unescape(cell(rows.get(row), column));
    if (encodingGuessed && GARBLED.matcher(text).find()) {
      throw fault(
          row,
          "the %s is in an encoding that the file does not name, such as Windows-1251. Save the file as CSV UTF-8"
              .formatted(column));
    }
    return text;
  }

  private String cell(List<String> row, String column) {
    return header.indexOf(column) < row.size() ? row.get(header.indexOf(column)) : "";
  }

  double number(int row, String column) throws InputException {
    String text = text(row, column);
    if (spelling == null) {
      List<String> times =
          header.stream()
              .filter(name -> name.endsWith("_s") || name.equals("start") || name.equals("end"))
              .flatMap(name -> rows.stream().map(r -> cell(r, name)))
              .toList();
      if (Numbers.isInDoubt(times)) {
        throw new InputException(
            "%s has times such as %s, whose mark may be a decimal one or stand between thousands. Save it without marks between thousands, or with equal decimals.",
            path.getFileName(),
            times.stream().filter(cell -> cell.matches(".*[.,].*")).findFirst().orElse(""));
      }
      spelling = Numbers.of(times);
    }
    double value = spelling.parse(text);
    if (Double.isNaN(value)) {
      throw fault(row, "%s is \"%s\", not a number".formatted(column, Text.excerpt(text)));
    }
    return value;
  }

  InputException fault(int row, String cause) {
    return new InputException("%s, line %d: %s.", path.getFileName(), lines.get(row), cause);
  }
}

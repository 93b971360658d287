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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A small table beside the recordings, whose columns are found by name. */
final class SideTable {
  private static final int MOST_CELLS = 3_000_000;
  private static final int MOST_NAMES_KEPT = 4096;
  private static final int REPEATED = -1;
  private static final Pattern UNIT = Pattern.compile("[(\\[]?(s|sec|-)[)\\]]?");

  /**
   * What a name in another script becomes when it is read as Windows-1252: a run of symbols, or
   * accents with no plain letters among them.
   */
  private static final Pattern GARBLED =
      Pattern.compile(
          "[^\\p{ASCII}\\h]{3}|[^\\p{ASCII}\\p{L}\\h]{2}|\\uFFFD|^[^a-zA-Z\\xc0-\\xff]*+[\\xc0-\\xff][^a-zA-Z]*+$");

  /** Opens the table's text. */
  @FunctionalInterface
  interface Source {
    TextTable text() throws IOException;
  }

  private final Path path;
  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private final List<Long> headerLines = new ArrayList<>();
  private final Map<String, String> nameOfCell = new HashMap<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private @Nullable Numbers spelling;
  private boolean encodingGuessed;

  /**
   * The header is the first row that has the key column. Titles, comments, units and empty rows are
   * skipped.
   */
  SideTable(Path path, String key) throws IOException {
    this(path, () -> new TextTable(path), key);
  }

  /** {@code path} is what messages call the source. */
  SideTable(Path path, Source text, String key) throws IOException {
    this.path = path;
    List<String> found = List.of();
    long cells = 0;
    try (Rows source = open(text)) {
      for (List<String> row = source.next(); row != null; row = source.next()) {
        if (found.isEmpty() ? names(row).contains(key) : repeats(row, found)) {
          found = names(row);
          headerLines.add(source.line());
        } else if (!found.isEmpty() && !isBlankOrUnits(row) && !row.get(0).startsWith("# ")) {
          rows.add(row);
          lines.add(source.line());
          cells += row.size();
        }
        if (cells > MOST_CELLS) {
          throw new InputException("It has over %d cells, which is the limit.", MOST_CELLS);
        }
      }
    } catch (InputException e) {
      throw InputException.reworded(e, "%s: %s", path.getFileName(), e.getMessage());
    }
    header = found;
    for (int c = 0; c < header.size(); c++) {
      positions.merge(header.get(c), c, (first, second) -> REPEATED);
    }
    requireColumn(key);
  }

  private Rows open(Source source) throws IOException {
    TextTable table = source.text();
    encodingGuessed = table.isEncodingGuessed();
    return table.open();
  }

  private boolean isBlankOrUnits(List<String> row) {
    for (String cell : row) {
      if (!cell.isEmpty() && !(rows.isEmpty() && UNIT.matcher(cell).matches())) {
        return false;
      }
    }
    return true;
  }

  private boolean repeats(List<String> row, List<String> names) {
    boolean same = row.size() == names.size();
    for (int c = 0; same && c < row.size(); c++) {
      same = name(row.get(c)).equals(names.get(c));
    }
    return same;
  }

  private List<String> names(List<String> row) {
    return row.stream().map(this::name).toList();
  }

  /** "Start (s)" is start_s. */
  private String name(String cell) {
    if (nameOfCell.size() > MOST_NAMES_KEPT) {
      nameOfCell.clear();
    }
    return nameOfCell.computeIfAbsent(
        cell,
        text -> Numbers.isNumber(text) ? text : ChannelLabels.wordsOf(text).replace(' ', '_'));
  }

  /** Counted from 1, like {@link #line}. */
  List<Long> headerLines() {
    return headerLines;
  }

  long line(int row) {
    return lines.get(row);
  }

  /** Whether any other column of the row holds something. */
  boolean hasTextOutside(int row, List<String> columns) {
    List<String> cells = rows.get(row);
    for (int c = 0; c < cells.size(); c++) {
      if (!cells.get(c).isEmpty() && (c >= header.size() || !columns.contains(header.get(c)))) {
        return true;
      }
    }
    return false;
  }

  List<String> columns() {
    return header;
  }

  int rows() {
    return rows.size();
  }

  boolean has(String column) {
    return positions.containsKey(column);
  }

  /** The column's position. Throws if the table lacks it. */
  private int requireColumn(String column) throws InputException {
    Integer position = positions.get(column);
    if (position == null) {
      throw new InputException("%s has no column \"%s\".", path.getFileName(), column);
    }
    if (position == REPEATED) {
      throw new InputException("%s has two columns \"%s\".", path.getFileName(), column);
    }
    return position;
  }

  String text(int row, String column) throws InputException {
    int position = requireColumn(column);
    for (int c = header.size(); c < rows.get(row).size(); c++) {
      if (!rows.get(row).get(c).isEmpty()) {
        throw fault(row, "it has more cells than the header");
      }
    }
    String text = Cells.unescape(cell(rows.get(row), position));
    if (encodingGuessed && GARBLED.matcher(text).find()) {
      throw fault(
          row,
          "the %s is in an encoding that the file does not name, such as Windows-1251. Save the file as CSV UTF-8"
              .formatted(column));
    }
    return text;
  }

  private static String cell(List<String> row, int position) {
    return position < row.size() ? row.get(position) : "";
  }

  double number(int row, String column) throws InputException {
    String text = text(row, column);
    if (spelling == null) {
      List<String> times =
          header.stream()
              .filter(name -> name.endsWith("_s") || name.equals("start") || name.equals("end"))
              .map(header::indexOf)
              .flatMap(c -> rows.stream().map(r -> cell(r, c)))
              .toList();
      // Fast path: with no mark anywhere, there is nothing to settle.
      boolean marked = times.stream().anyMatch(t -> t.indexOf('.') >= 0 || t.indexOf(',') >= 0);
      if (marked && Numbers.isInDoubt(times)) {
        throw new InputException(
            "%s has times such as %s, whose mark may be a decimal one or stand between thousands. Save it without marks between thousands, or with equal decimals.",
            path.getFileName(),
            times.stream().filter(cell -> cell.matches(".*[.,].*")).findFirst().orElse(""));
      }
      spelling = marked ? Numbers.of(times) : Numbers.POINT;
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

package dev.leadwise.recordings.table;

import dev.leadwise.recordings.roles.Units;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of LabChart's text export: lines such as "ChannelTitle=", with a cell for each
 * channel.
 */
final class LabChart {
  private static final Pattern QUANTITY =
      Pattern.compile("([\\d.,]{1,20}(?:[eE][+-]?\\d{1,2})?) ?(.*)");

  private LabChart() {}

  static boolean isKey(List<String> row) {
    return !row.isEmpty() && row.get(0).endsWith("=") && row.get(0).matches("[A-Za-z]{4,20}=");
  }

  static boolean isFirstKey(List<String> row) {
    return row.get(0).equals("Interval=");
  }

  static boolean isHeader(List<List<String>> rows) {
    return rows.stream()
        .anyMatch(row -> isKey(row) && row.get(0).matches("ChannelTitle=|Interval="));
  }

  /**
   * {@code width} counts the columns up to the last that holds numbers. Comments come after them.
   */
  static Preamble preamble(List<List<String>> rows, int width, int allColumns) {
    List<String> titles = values(rows, "ChannelTitle=");
    List<String> units = values(rows, "UnitName=");
    List<String> ranges = values(rows, "Range=");
    // The columns of the date and the time, which come first, have no title.
    int first = Math.max(0, width - Math.max(titles.size(), ranges.size()));
    List<ColumnHeading> headings = new ArrayList<>();
    for (int c = -first; c < allColumns - first; c++) {
      Matcher range = QUANTITY.matcher(at(ranges, c));
      String unit = at(units, c).matches("\\*?") && range.matches() ? range.group(2) : at(units, c);
      headings.add(
          c == -1 && first < width
              ? new ColumnHeading("time", "")
              : ColumnHeading.of(at(titles, c), unit));
    }
    Matcher interval = QUANTITY.matcher(at(values(rows, "Interval="), 0));
    double rateHz =
        interval.matches()
            ? 1 / (number(interval.group(1)) * Units.seconds(interval.group(2)))
            : Double.NaN;
    double days = number(at(values(rows, "ExcelDateTime="), 0));
    return new Preamble(
        headings, rateHz, days > 1 && days < 1e5 ? Timestamp.ofSpreadsheetDays(days) : null);
  }

  private static double number(String text) {
    return Numbers.POINT.parse(text.replace(',', '.'));
  }

  private static String at(List<String> cells, int index) {
    return index >= 0 && index < cells.size() ? cells.get(index) : "";
  }

  private static List<String> values(List<List<String>> rows, String key) {
    List<String> row =
        rows.stream()
            .filter(r -> isKey(r) && r.get(0).equals(key))
            .findFirst()
            .orElse(List.of(key));
    int end = row.size();
    while (row.get(end - 1).isEmpty()) {
      end--;
    }
    return row.subList(1, end);
  }
}

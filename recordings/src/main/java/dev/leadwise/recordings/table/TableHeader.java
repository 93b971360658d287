package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.NumberRow;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.StatedHeader;
import dev.leadwise.recordings.text.Timestamp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The start of a table, from which its layout is worked out.
 *
 * @param skipped how many rows come before the first sample
 * @param rows the first rows of samples
 * @param leastWidth a row with fewer cells was cut short
 * @param widest the cells of the heading, some of whose columns most rows may leave out
 */
record TableHeader(
    Preamble preamble,
    int skipped,
    List<List<String>> rows,
    List<Kind> kinds,
    int leastWidth,
    int widest) {
  private static final int MOST_ROWS = 20_000;
  private static final int MOST_CELLS = 200_000;
  private static final int MOST_CHARACTERS = 8 << 20;
  private static final int RUN = 3;

  enum Kind {
    NUMBER,
    TIME,
    DATE,
    EMPTY,
    TEXT;

    static Kind of(String cell) {
      if (Numbers.isBlank(cell)) {
        return EMPTY;
      }
      return Numbers.isNumber(cell)
          ? NUMBER
          : Timestamp.isTime(cell) ? TIME : Timestamp.dates(cell).isEmpty() ? TEXT : DATE;
    }
  }

  /** From what {@link #firstRows} gives. */
  static TableHeader of(List<List<String>> all) throws InputException {
    if (!all.isEmpty() && all.get(0) instanceof NumberRow) {
      return ofNumbers(all);
    }
    List<List<String>> filled =
        IntStream.range(0, all.size())
            .filter(r -> !all.get(r).stream().allMatch(String::isEmpty) && !repeatsWords(all, r))
            .mapToObj(all::get)
            .toList();
    List<List<String>> body = filled.subList(filled.size() / 2, filled.size());
    int usualWidth = commonest(body.stream().<Integer>map(List::size)).orElse(0);
    Limits.checkChannels(Math.max(1, usualWidth));
    List<Kind> kinds = IntStream.range(0, usualWidth).mapToObj(c -> kind(column(body, c))).toList();
    boolean[] numeric = new boolean[usualWidth];
    int leastWidth = 0;
    for (int c = 0; c < usualWidth; c++) {
      numeric[c] = kinds.get(c) != Kind.TEXT && kinds.get(c) != Kind.EMPTY;
      leastWidth = numeric[c] ? c + 1 : leastWidth;
    }
    int first = leastWidth == 0 ? -1 : firstSample(all, kinds, leastWidth);
    if (first < 0) {
      throw new InputException("The file holds no table of numbers.");
    }
    first = afterHeading(all, first, leastWidth);
    while (first > 0
        && (isLeadOff(all.get(first - 1))
            || repeatsWords(all, first - 1)
            || repeatsWords(all, first))) {
      first--;
    }
    Predicate<List<String>> isSample = isSample(kinds, leastWidth);
    return new TableHeader(
        Preamble.of(all.subList(0, first), numeric),
        first,
        all.stream().skip(first).filter(isSample).toList(),
        kinds,
        leastWidth,
        first == 0 ? 0 : all.get(first - 1).size());
  }

  /** An array has only samples in its rows. */
  private static TableHeader ofNumbers(List<List<String>> all) {
    int width = all.get(0).size();
    List<Kind> kinds =
        IntStream.range(0, width)
            .mapToObj(
                c ->
                    all.stream().allMatch(row -> Double.isNaN(((NumberRow) row).number(c)))
                        ? Kind.EMPTY
                        : Kind.NUMBER)
            .toList();
    Preamble none = Preamble.of(new StatedHeader(List.of(), Double.NaN), width);
    return new TableHeader(none, 0, all, kinds, width, width);
  }

  /** Whether the rows are those of a binary array, and no text. */
  boolean isBinary() {
    return !rows.isEmpty() && rows.get(0) instanceof NumberRow;
  }

  static boolean isEmpty(List<String> row) {
    return !(row instanceof NumberRow) && row.stream().allMatch(String::isEmpty);
  }

  private static boolean isLeadOff(List<String> row) {
    return row.size() == 1 && Numbers.isLeadOff(row.get(0));
  }

  /**
   * Whether rows repeat one text, as a logger's do while an electrode is off. They say nothing of
   * the columns.
   */
  private static boolean repeatsWords(List<List<String>> all, int row) {
    return row > 0
        && all.get(row).equals(all.get(row - 1))
        && !all.get(row).stream().allMatch(String::isEmpty)
        && all.get(row).stream().noneMatch(Numbers::isNumber);
  }

  static List<List<String>> firstRows(RowSource source) throws IOException {
    List<List<String>> all = new ArrayList<>();
    long cells = 0;
    long characters = 0;
    try (Rows rows = source.open()) {
      for (List<String> row;
          all.size() < MOST_ROWS
              && cells < MOST_CELLS
              && characters < MOST_CHARACTERS
              && (row = rows.next()) != null; ) {
        all.add(row);
        cells += row.size();
        characters += row instanceof NumberRow ? 0 : row.stream().mapToLong(String::length).sum();
      }
    }
    return all;
  }

  private static Kind kind(List<String> cells) {
    int step = 1 + cells.size() / 300;
    List<String> filled =
        cells.stream().filter(cell -> !Numbers.isBlank(cell) && !Numbers.isLeadOff(cell)).toList();
    return commonest(
            IntStream.range(0, filled.size())
                .filter(i -> i % step == 0)
                .<Kind>mapToObj(i -> Kind.of(filled.get(i))))
        .orElse(Kind.EMPTY);
  }

  private static <T extends Comparable<T>> Optional<T> commonest(Stream<T> values) {
    return values
        .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** The first of several rows of samples in a row, or of all that there are. */
  private static int firstSample(List<List<String>> all, List<Kind> kinds, int leastWidth) {
    Predicate<List<String>> isSample = isSample(kinds, leastWidth);
    int first = -1;
    int run = 0;
    for (int r = 0; r < all.size() && run < RUN; r++) {
      List<String> row = all.get(r);
      if (isSample.test(row)
          && !(run == 0 && Preamble.numbersColumns(row))
          && (run > 0 || !row.stream().allMatch(String::isEmpty))) {
        first = run++ == 0 ? r : first;
      } else if (row.stream().noneMatch(Numbers::isNumber)
          && !row.stream().allMatch(Numbers::isBlank)
          && !isLeadOff(row)
          && all.size() - r > RUN) {
        run = 0;
      }
    }
    return first;
  }

  /** Faulty rows of numbers just under a heading of words are samples, and no second heading. */
  private static int afterHeading(List<List<String>> all, int first, int leastWidth) {
    int row = first - 1;
    while (row >= 0
        && all.get(row).stream().anyMatch(cell -> Numbers.isNumber(cell) || Timestamp.isTime(cell))
        && !isComment(all.get(row))
        && !Biopac.countsSamples(all.get(row))
        && !LabChart.isKey(all.get(row))) {
      row--;
    }
    boolean heading =
        row >= 0
            && leastWidth > 1
            && !LabChart.isKey(all.get(row))
            && all.get(row).stream().filter(cell -> !cell.isEmpty()).count() >= leastWidth
            && all.get(row).size() <= all.get(first).size();
    boolean keysAndValues =
        all.subList(row + 1, first).stream()
            .anyMatch(r -> r.size() == 2 && r.get(0).matches("\\p{L}[\\p{L} _:()]{3,}"));
    return heading && !keysAndValues ? row + 1 : first;
  }

  private static Predicate<List<String>> isSample(List<Kind> kinds, int leastWidth) {
    return row ->
        row.size() >= leastWidth
            && IntStream.range(0, leastWidth)
                .allMatch(
                    c ->
                        Numbers.isBlank(row.get(c))
                            || switch (kinds.get(c)) {
                              case NUMBER -> Numbers.isNumber(row.get(c));
                              case TIME -> Timestamp.parse(row.get(c)) != null;
                              default -> true;
                            });
  }

  /** Whether a row is a comment. A spreadsheet's error, such as #DIV/0!, is not. */
  static boolean isComment(List<String> row) {
    return !(row instanceof NumberRow)
        && row.get(0).startsWith("#")
        && !row.get(0).matches("#[A-Z/0]+[!?]");
  }

  private static List<String> column(List<List<String>> rows, int column) {
    return rows.stream().map(row -> column < row.size() ? row.get(column) : "").toList();
  }

  TableHeader with(Preamble other) {
    return new TableHeader(other, skipped, rows, kinds, leastWidth, widest);
  }

  TableHeader with(StatedHeader stated) throws InputException {
    if (stated.columns().size() < leastWidth || stated.columns().size() > kinds.size()) {
      throw new InputException(
          "The table has %s, and its sidecar names %d.",
          Text.count(leastWidth, "column"), stated.columns().size());
    }
    return with(Preamble.of(stated, kinds.size()));
  }

  List<Column> columns() {
    return IntStream.range(0, kinds.size()).mapToObj(c -> Column.of(this, c)).toList();
  }

  List<String> column(int column) {
    return column(rows, column);
  }
}

package dev.leadwise.formats;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.Numbers;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a sheet as its CSV would have them. A workbook stores no empty row, and no empty cell
 * at a row's end.
 */
final class SheetRows implements Iterator<List<String>> {
  private static final int MOST_ROWS = 1 << 20;

  /** From day 0 of a workbook that counts from 1900 to that of one that counts from 1904. */
  private static final int DAYS_TO_1904 = 1462;

  /** A smaller number of days is a time of day or a duration, which both kinds count alike. */
  private static final int LEAST_DATE = 366;

  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|\\\\.");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)[ydhs]");

  private final Iterator<Row> stored;
  private final boolean from1904;
  private final boolean doubleSpaced;
  private @Nullable Row ahead;
  private int number;
  private int width = 1;

  /** In a sheet that is double-spaced, a single empty row is layout and no lost sample. */
  SheetRows(Iterator<Row> stored, boolean from1904, boolean doubleSpaced) {
    this.stored = stored;
    this.from1904 = from1904;
    this.doubleSpaced = doubleSpaced;
  }

  @Override
  public boolean hasNext() {
    return ahead != null || stored.hasNext();
  }

  @Override
  public List<String> next() {
    Row row = ahead == null ? stored.next() : ahead;
    if (row.getRowNum() > MOST_ROWS) {
      throw new UncheckedIOException(
          new InputException(
              "The sheet has a row %d, and the limit is %d.", row.getRowNum(), MOST_ROWS));
    }
    number = number == 0 ? row.getRowNum() : number + (doubleSpaced ? 2 : 1);
    ahead = number < row.getRowNum() ? row : null;
    if (ahead != null) {
      // A few cells are enough to keep the place, however wide the sheet is.
      return Collections.nCopies(Math.min(width, 64), "");
    }
    number = row.getRowNum();
    width = Math.max(width, row.getCellCount());
    return IntStream.range(0, width)
        .mapToObj(c -> row.hasCell(c) ? text(row.getCell(c)) : "")
        .toList();
  }

  /** The stored value, not the shown one: a date is a number of days, and a formula its result. */
  private String text(Cell cell) {
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "").strip();
    if (from1904 && isDate(cell) && Numbers.POINT.parse(raw) > LEAST_DATE) {
      return Double.toString(Numbers.POINT.parse(raw) + DAYS_TO_1904);
    }
    return raw.startsWith("#") && raw.endsWith("!") ? "" : raw;
  }

  /**
   * The formats 14 to 22 and 45 to 47 are built in, and show dates or times (ECMA-376, 18.8.30).
   */
  private static boolean isDate(Cell cell) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return (id >= 14 && id <= 22)
        || (id >= 45 && id <= 47)
        || DATE_CODE.matcher(LITERAL.matcher(format).replaceAll("")).find();
  }
}

package dev.leadwise.formats;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TableFormat;
import dev.leadwise.recordings.text.Unpacking;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** Excel workbooks: the first sheet that is long enough to hold a signal. */
public final class Xlsx implements TableFormat {
  private static final String FORMAT = "xlsx";
  private static final int LEAST_ROWS = 200;

  /** Everything but the sheets is held in memory. */
  private static final long MOST_SHARED_BYTES = 48L << 20;

  public Xlsx() {}

  @Override
  public Set<String> extensions() {
    return Set.of(FORMAT);
  }

  @Override
  public RowSource rows(Path path) throws IOException {
    return LibraryRows.guarded(FORMAT, () -> choose(path));
  }

  private static RowSource choose(Path path) throws IOException {
    checkSizes(path);
    List<Sheet> lengthy = new ArrayList<>();
    try (ReadableWorkbook book = new ReadableWorkbook(path.toFile())) {
      for (Sheet sheet : book.getSheets().toList()) {
        try (Stream<Row> rows = sheet.openStream()) {
          if (rows.limit(LEAST_ROWS).count() == LEAST_ROWS) {
            lengthy.add(sheet);
          }
        }
      }
    }
    int index = lengthy.isEmpty() ? 0 : lengthy.get(0).getIndex();
    return new RowSource() {
      @Override
      public Rows open() throws IOException {
        return LibraryRows.guarded(FORMAT, () -> read(path, index));
      }

      @Override
      public List<String> warnings() {
        return lengthy.size() < 2
            ? List.of()
            : List.of(
                "%s sheets hold long tables, and only sheet %s is read."
                    .formatted(lengthy.size(), index + 1));
      }
    };
  }

  /** By unpacking, since the sizes that an archive states need not be true. */
  private static void checkSizes(Path path) throws IOException {
    long packed = Files.size(path);
    long all = 0;
    long shared = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = new ZipFile(path.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            all += read;
            shared += entry.getName().matches("xl/(worksheets|media|charts)/.*") ? 0 : read;
            Unpacking.checkSize(all, packed);
            if (shared > MOST_SHARED_BYTES) {
              throw new InputException(
                  "The workbook's text and styles are over the limit of %d MB. Save the sheet as CSV.",
                  MOST_SHARED_BYTES >> 20);
            }
          }
        }
      }
    }
  }

  private static Rows read(Path path, int sheet) throws IOException {
    ReadableWorkbook book = new ReadableWorkbook(path.toFile());
    try {
      Stream<Row> rows = book.getSheet(sheet).orElseThrow().openStream();
      AtomicInteger width = new AtomicInteger();
      return new LibraryRows(
          FORMAT,
          rows.map(row -> cells(row, width.accumulateAndGet(row.getCellCount(), Math::max)))
              .iterator(),
          book);
    } catch (IOException | RuntimeException e) {
      book.close();
      throw e;
    }
  }

  /**
   * A sheet leaves out the empty cells at a row's end, so each row is padded to the widest so far.
   */
  private static List<String> cells(Row row, int width) {
    return IntStream.range(0, width)
        .mapToObj(c -> row.hasCell(c) ? text(row.getCell(c)) : "")
        .toList();
  }

  /** The stored value, not the shown one: a date is a number of days, and a formula its result. */
  private static String text(Cell cell) {
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    return raw.startsWith("#") && raw.endsWith("!") ? "" : raw.strip();
  }
}

package dev.leadwise.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TableFormat;
import dev.leadwise.recordings.text.Unpacking;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Excel workbooks: the first sheet that is long enough to hold a signal. */
public final class Xlsx implements TableFormat {
  private static final String FORMAT = "xlsx";
  private static final int LEAST_ROWS = 200;
  private static final Pattern FROM_1904 = Pattern.compile("date1904=[\"'](1|true)");

  /** Everything but the sheets is held in memory. */
  private static final long MOST_SHARED_BYTES = 48L << 20;

  /** {@code copy} is the temporary file that is read in place of the user's, if there is one. */
  private record OpenBook(ReadableWorkbook book, @Nullable Path copy) implements Closeable {
    static OpenBook of(Path path, boolean isoDates, boolean withFormats) throws IOException {
      Path copy = isoDates ? IsoDateCells.readableCopy(path) : null;
      try {
        return new OpenBook(
            new ReadableWorkbook(
                (copy == null ? path : copy).toFile(), new ReadingOptions(withFormats, false)),
            copy);
      } catch (IOException | RuntimeException e) {
        delete(copy);
        throw e;
      }
    }

    private static void delete(@Nullable Path copy) throws IOException {
      if (copy != null) {
        Files.deleteIfExists(copy);
      }
    }

    @Override
    public void close() throws IOException {
      try {
        book.close();
      } finally {
        delete(copy);
      }
    }
  }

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
    boolean isoDates = survey(path);
    List<Sheet> lengthy = new ArrayList<>();
    try (OpenBook open = OpenBook.of(path, isoDates, false)) {
      for (Sheet sheet : open.book.getSheets().toList()) {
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
        return LibraryRows.guarded(FORMAT, () -> read(path, isoDates, index));
      }

      @Override
      public List<Message> warnings() {
        return lengthy.size() < 2
            ? List.of()
            : List.of(
                Message.of(
                    "%s sheets hold long tables, and only sheet %s is read.",
                    lengthy.size(), index + 1));
      }
    };
  }

  /**
   * Checks the sizes by unpacking, since those that an archive states need not be true.
   *
   * @return whether a sheet has {@link IsoDateCells}
   */
  private static boolean survey(Path path) throws IOException {
    IsoDateCells dates = new IsoDateCells();
    long packed = Files.size(path);
    long all = 0;
    long shared = 0;
    byte[] buffer = new byte[1 << 16];
    try (ZipFile zip = new ZipFile(path.toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            dates.retype(buffer, IsoDateCells.isSheet(entry) ? read : 0);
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
    return dates.found();
  }

  /** The library takes only "true" for true, and Excel writes "1". */
  private static boolean countsFrom1904(Path path) throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      ZipEntry book = zip.getEntry("xl/workbook.xml");
      return book != null
          && FROM_1904
              .matcher(new String(zip.getInputStream(book).readNBytes(1 << 16), UTF_8))
              .find();
    }
  }

  private static Rows read(Path path, boolean isoDates, int index) throws IOException {
    boolean from1904 = countsFrom1904(path);
    OpenBook open = OpenBook.of(path, isoDates, from1904);
    try {
      Sheet sheet = open.book.getSheet(index).orElseThrow();
      boolean doubleSpaced;
      try (Stream<Row> first = sheet.openStream()) {
        doubleSpaced =
            first.limit(LEAST_ROWS).map(row -> row.getRowNum() % 2).distinct().count() == 1;
      }
      return new LibraryRows(
          FORMAT, new SheetRows(sheet.openStream().iterator(), from1904, doubleSpaced), open);
    } catch (IOException | RuntimeException e) {
      open.close();
      throw e;
    }
  }
}

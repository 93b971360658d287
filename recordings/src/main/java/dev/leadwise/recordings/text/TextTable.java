package dev.leadwise.recordings.text;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A text file as rows, in whichever encoding and with whichever separator it has. */
public final class TextTable implements StreamedTable {
  private static final int HEAD_BYTES = 1 << 18;
  private static final Pattern SPACES =
      Pattern.compile("^[\\h\\uFEFF\\x00\\x1a]++|(?<![\\h\\x00\\x1a])[\\h\\x00\\x1a]++$");

  private final Unpacking.Bytes bytes;
  private final Charset charset;
  private final char separator;
  private final boolean declaresSeparator;

  /** The file may be packed with gzip or zip. */
  public TextTable(Path path) throws IOException {
    this(() -> Unpacking.open(path));
  }

  public TextTable(Unpacking.Bytes bytes) throws IOException {
    this.bytes = bytes;
    byte[] head;
    try (InputStream in = bytes.open()) {
      head = in.readNBytes(HEAD_BYTES);
    }
    charset = Encoding.of(head);
    String text = new String(head, charset).replace("\uFEFF", "");
    if (text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count()
        > 2 + text.length() / 25) {
      throw new InputException(
          "This is no text table, nor any other format that Leadwise reads: EDF, BDF, WFDB, ISHNE, WAV, NumPy, xlsx, MAT or Parquet.");
    }
    List<String> lines = text.lines().toList();
    separator = Separator.of(lines);
    declaresSeparator = !lines.isEmpty() && Separator.isDeclaration(lines.get(0));
  }

  private TextTable(TextTable table, char separator) {
    bytes = table.bytes;
    charset = table.charset;
    declaresSeparator = table.declaresSeparator;
    this.separator = separator;
  }

  /** For a file whose separator is stated elsewhere. */
  public TextTable withSeparator(char stated) {
    return new TextTable(this, stated);
  }

  /** Whether the text is no Unicode, and Windows-1252 was assumed. */
  public boolean isEncodingGuessed() {
    return charset.equals(Encoding.WINDOWS);
  }

  @Override
  public Rows open() throws IOException {
    return rowsOf(bytes.open());
  }

  public Charset charset() {
    return charset;
  }

  public char separator() {
    return separator;
  }

  /** Reads another stream of bytes with this table's encoding and separator. */
  @Override
  public Rows rowsOf(InputStream in) throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset));
    reader.mark(1);
    if (reader.read() != '\uFEFF') {
      reader.reset();
    }
    CloseableIterator<CsvRecord> records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(Limits.LINE_CHARACTERS)
            .build(
                CsvRecordHandler.of(handler -> handler.maxFields(Limits.LINE_CELLS)),
                new ClosedQuotes(reader, separator))
            .iterator();
    return new Rows() {
      private long line;

      @Override
      public @Nullable List<String> next() throws IOException {
        try {
          while (records.hasNext()) {
            CsvRecord record = records.next();
            line = record.getStartingLineNumber();
            if (line > 1 || !declaresSeparator) {
              return cells(record);
            }
          }
          return null;
        } catch (UncheckedIOException e) {
          throw requireNonNull(e.getCause());
        } catch (CsvParseException e) {
          throw new InputException(
              "Line %d is over the limit of %d characters or %d cells. Each sample needs"
                  + " a row of its own.",
              line + 1, Limits.LINE_CHARACTERS, Limits.LINE_CELLS);
        }
      }

      @Override
      public long line() {
        return line;
      }

      @Override
      public void close() throws IOException {
        records.close();
      }
    };
  }

  private List<String> cells(CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (String field : record.getFields()) {
      String cell = trimmed(field);
      if (separator == ' ' && !cells.isEmpty() && cell.matches("\\(.*\\)|\\[.*]")) {
        // A unit belongs to the heading before it.
        cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + cell);
      } else if (separator != ' ' || !cell.isEmpty()) {
        cells.add(cell);
      }
    }
    return cells;
  }

  /** Without the spaces around it, or the quotes that spaces hid from the parser. */
  private static String trimmed(String field) {
    if (field.isEmpty()
        || (isPlain(field.charAt(0)) && isPlain(field.charAt(field.length() - 1)))) {
      return field;
    }
    String cell = SPACES.matcher(field).replaceAll("");
    boolean quoted =
        cell.length() >= 2
            && cell.charAt(0) == cell.charAt(cell.length() - 1)
            && "\"'".indexOf(cell.charAt(0)) >= 0;
    return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
  }

  private static boolean isPlain(char c) {
    return c > '\'' && c < 127;
  }
}

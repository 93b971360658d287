package dev.leadwise.recordings.recording;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.util.regex.Pattern;

/** How our CSV is written. A user's text is kept from being run as a formula by a spreadsheet. */
public final class Cells {
  private static final Pattern FORMULA = Pattern.compile("'*\\s*[=+\\-@].*", Pattern.DOTALL);

  private Cells() {}

  /** Our tables end their lines alike on every system. */
  public static CsvWriter.CsvWriterBuilder csv() {
    return CsvWriter.builder().lineDelimiter(LineDelimiter.LF);
  }

  /** With an apostrophe before text that starts like a formula. */
  public static String escape(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  public static String unescape(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}

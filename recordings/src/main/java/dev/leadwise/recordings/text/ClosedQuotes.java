package dev.leadwise.recordings.text;

import java.io.IOException;
import java.io.Reader;

/**
 * Mends the quotes that a cut-off row of numbers leaves behind, which would otherwise swallow the
 * rows after it or stop the parser. A quoted cell with words in it may still run over several
 * lines.
 */
final class ClosedQuotes extends Reader {
  private final Reader in;
  private final char separator;
  private final char[] buffer = new char[8192];
  private int position;
  private int limit;
  private boolean atCellStart = true;
  private boolean quoted;
  private boolean closed;
  private boolean hasWords;

  ClosedQuotes(Reader in, char separator) {
    this.in = in;
    this.separator = separator;
  }

  @Override
  public int read(char[] out, int offset, int length) throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer));
      if (limit == 0) {
        return -1;
      }
    }
    int count = 0;
    while (count < length && position < limit) {
      char c = buffer[position];
      boolean lineEnd = c == '\n' || c == '\r';
      if (closed && !lineEnd && c != separator && c != '"') {
        // Nothing may follow a closing quote.
        position++;
        atCellStart = false;
        continue;
      }
      if (quoted && lineEnd && !hasWords) {
        c = '"';
      } else {
        position++;
      }
      if (c == '"') {
        // A doubled quote closes the cell and opens it again.
        boolean opens = !quoted && atCellStart;
        if (closed && !opens) {
          continue;
        }
        closed = quoted;
        atCellStart = quoted;
        quoted = opens;
      } else if (quoted) {
        hasWords |= Character.isLetter(c) && "eETZ".indexOf(c) < 0;
      } else {
        atCellStart = lineEnd || c == separator;
        closed = false;
        hasWords = false;
      }
      out[offset + count++] = c;
    }
    return count > 0 || length == 0 ? count : read(out, offset, length);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

package dev.leadwise.recordings.text;

import java.io.IOException;
import java.io.InputStream;

/** A table whose layout was found in its first bytes, and whose rest may still be arriving. */
public interface StreamedTable extends RowSource {
  /** Reads another stream of bytes with this table's layout, row by row as it arrives. */
  Rows rowsOf(InputStream in) throws IOException;
}

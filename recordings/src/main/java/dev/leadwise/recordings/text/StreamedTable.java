package dev.leadwise.recordings.text;

import java.io.IOException;
import java.io.InputStream;

/** A table whose layout was found in its first bytes, and whose rest may still be arriving. */
public interface StreamedTable extends RowSource {
  /** Other bytes, in this table's layout, read as they arrive. */
  Rows rowsOf(InputStream in) throws IOException;
}

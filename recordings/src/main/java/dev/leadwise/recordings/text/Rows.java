package dev.leadwise.recordings.text;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a table, read once. */
public interface Rows extends Closeable {
  /** The next row's cells, or null at the end. */
  @Nullable List<String> next() throws IOException;

  /** The number of the line that the last row came from, counted from 1. */
  long line();
}

package dev.leadwise.recordings.text;

import java.io.IOException;
import java.util.List;

/** A table that can be read more than once. */
@FunctionalInterface
public interface RowSource {
  Rows open() throws IOException;

  /** What was assumed or left out in making rows of the file. */
  default List<String> warnings() {
    return List.of();
  }
}

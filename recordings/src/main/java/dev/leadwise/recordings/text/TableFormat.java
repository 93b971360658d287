package dev.leadwise.recordings.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A format that needs a library of its own. Implementations are found at run time through {@link
 * ServiceLoader}, so that a program which reads none of them need not carry the libraries.
 */
public interface TableFormat {
  /** The file extensions that it reads, in lower case. */
  Set<String> extensions();

  RowSource rows(Path path) throws IOException;

  /** A table whose first bytes are these; null if the format needs a file. */
  default @Nullable StreamedTable rows(byte[] head) throws IOException {
    return null;
  }
}

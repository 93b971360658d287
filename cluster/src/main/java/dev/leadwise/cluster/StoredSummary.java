package dev.leadwise.cluster;

import dev.leadwise.reports.results.Summary;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Reads the summary of an earlier result from a file system whose reads may fail. */
final class StoredSummary {
  /** The pauses before each further try. A store that throttles refuses only for a moment. */
  private static final List<Duration> PAUSES =
      List.of(Duration.ofMillis(200), Duration.ofSeconds(2));

  /** More than any summary may have, so that a larger file is still refused as such. */
  private static final int MOST_BYTES = 33 << 20;

  private StoredSummary() {}

  /**
   * Null only where the folder is known to hold no result: the file is not found, or is read and is
   * no summary. A read that keeps failing is thrown.
   */
  static @Nullable Summary in(HadoopPath folder) throws IOException {
    byte[] bytes = patiently(folder);
    if (bytes == null) {
      return null;
    }
    try {
      return Summary.read(new ByteArrayInputStream(bytes), folder.shown());
    } catch (IOException e) {
      return null;
    }
  }

  private static byte @Nullable [] patiently(HadoopPath folder) throws IOException {
    for (Duration pause : PAUSES) {
      try {
        return bytesIn(folder);
      } catch (IOException e) {
        if (HadoopPath.isDenial(e)) {
          throw e;
        }
        LockSupport.parkNanos(pause.toNanos());
      }
    }
    try {
      return bytesIn(folder);
    } catch (IOException e) {
      throw new IOException(
          "Cannot read %s: %s".formatted(folder.child(Summary.FILE).shown(), e.getMessage()), e);
    }
  }

  private static byte @Nullable [] bytesIn(HadoopPath folder) throws IOException {
    if (!folder.isFolder()) {
      return null;
    }
    try (InputStream in = folder.child(Summary.FILE).open()) {
      return in.readNBytes(MOST_BYTES);
    } catch (FileNotFoundException e) {
      // Hadoop's local file system says the same of a file that it may not read.
      if (folder.list(false).contains(Summary.FILE)) {
        throw new AccessDeniedException(folder.child(Summary.FILE).shown());
      }
      return null;
    }
  }
}

package dev.leadwise.formats;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.Rows;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.SnappyError;

/** Rows from a library, which may throw anything at a damaged file. */
final class LibraryRows implements Rows {
  @FunctionalInterface
  interface Step<T extends @Nullable Object> {
    T run() throws IOException;
  }

  private final String format;
  private final Iterator<List<String>> rows;
  private final Closeable owner;
  private long line;

  LibraryRows(String format, Iterator<List<String>> rows, Closeable owner) {
    this.format = format;
    this.rows = rows;
    this.owner = owner;
  }

  /** Turns whatever the library throws into one line. */
  static <T extends @Nullable Object> T guarded(String format, Step<T> step) throws InputException {
    try {
      return step.run();
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException | AssertionError | StackOverflowError e) {
      for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException ours) {
          throw ours;
        }
      }
      throw new InputException(
          "The file is damaged, or is no %s file that can be read (%s).",
          format, Text.excerpt(Objects.requireNonNullElse(e.getMessage(), "it ends early")));
    } catch (OutOfMemoryError e) {
      // The library sized an array by a number in the file, and the allocation was refused.
      throw new InputException(
          "The %s file asks for more memory than there is. Save it in smaller parts, or as CSV.",
          format);
    } catch (LinkageError | SnappyError e) {
      throw new InputException(
          "The %s file needs a library that cannot be loaded from %s. Make room there, or save the file with gzip or without compression, or as CSV.",
          format, System.getProperty("java.io.tmpdir"));
    }
  }

  @Override
  public @Nullable List<String> next() throws IOException {
    line++;
    return guarded(
            format,
            () -> rows.hasNext() ? Optional.of(rows.next()) : Optional.<List<String>>empty())
        .orElse(null);
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() throws IOException {
    owner.close();
  }
}

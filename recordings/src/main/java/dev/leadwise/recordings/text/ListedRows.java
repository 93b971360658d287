package dev.leadwise.recordings.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows that an iterator gives, numbered as they come. */
public final class ListedRows implements Rows {
  private final Iterator<List<String>> rows;
  private long line;

  public ListedRows(Iterator<List<String>> rows) {
    this.rows = rows;
  }

  /** The rows above the samples, and then so many rows of samples. */
  public static Rows of(List<List<String>> preamble, long count, LongFunction<List<String>> row) {
    return new ListedRows(
        Stream.concat(preamble.stream(), LongStream.range(0, count).mapToObj(row)).iterator());
  }

  @Override
  public @Nullable List<String> next() throws IOException {
    line++;
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() {}
}

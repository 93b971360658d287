package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each block of a LabChart export as a table of its own. A block is read several times before
 * the next one, so readers that are handed back wait where they stopped, and the time stays linear
 * in the number of blocks.
 */
final class BlockSplitter implements Closeable {
  private static final int MOST_BLOCKS = 2000;

  private final RowSource file;
  private final List<Cursor> idle = new ArrayList<>();
  private final int count;

  /** Reads the file once, to count its blocks. */
  BlockSplitter(RowSource file) throws IOException {
    this.file = file;
    try (Rows rows = file.open()) {
      Cursor cursor = new Cursor(rows);
      while (cursor.advance()) {
        if (cursor.block == MOST_BLOCKS) {
          throw new InputException(
              "The file has over %d blocks, which is the limit. Export it in parts.", MOST_BLOCKS);
        }
      }
      count = cursor.block + 1;
    }
  }

  int count() {
    return count;
  }

  /** The first has the number 0. */
  RowSource block(int number) {
    return () -> open(number);
  }

  private Rows open(int number) throws IOException {
    Cursor cursor =
        idle.stream()
            .filter(c -> c.block < number || (c.block == number && c.atStart))
            .max(Comparator.comparingInt(c -> c.block))
            .orElse(null);
    idle.remove(cursor);
    return new BlockRows(cursor == null ? new Cursor(file.open()) : cursor, number);
  }

  @Override
  public void close() throws IOException {
    for (Cursor cursor : idle) {
      cursor.rows.close();
    }
    idle.clear();
  }

  /** A reader of the whole file, which knows the block that its next row belongs to. */
  private static final class Cursor {
    private final Rows rows;
    private @Nullable List<String> held;
    private int block;
    private boolean atStart = true;
    private boolean hasHeader;
    private boolean inSamples;

    Cursor(Rows rows) {
      this.rows = rows;
    }

    /** Skips a row or passes the end of a block; false at the end of the file. */
    boolean advance() throws IOException {
      return next() != null || atStart;
    }

    /** Null at the end of the present block. */
    @Nullable List<String> next() throws IOException {
      List<String> row = held == null ? rows.next() : held;
      held = null;
      atStart = false;
      if (row == null) {
        return null;
      }
      boolean key = LabChart.isKey(row);
      // A block that was stopped at once has a header and no samples.
      if (key && (inSamples || (hasHeader && LabChart.isFirstKey(row)))) {
        held = row;
        atStart = true;
        hasHeader = false;
        inSamples = false;
        block++;
        return null;
      }
      hasHeader |= key;
      inSamples = inSamples || (hasHeader && !key && row.stream().anyMatch(Numbers::isNumber));
      return row;
    }
  }

  private final class BlockRows implements Rows {
    private final Cursor cursor;
    private final int number;
    private boolean closed;

    BlockRows(Cursor cursor, int number) {
      this.cursor = cursor;
      this.number = number;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
      while (cursor.block < number) {
        if (!cursor.advance()) {
          throw new InputException("The file became shorter while it was read.");
        }
      }
      return cursor.block == number ? cursor.next() : null;
    }

    @Override
    public long line() {
      return cursor.rows.line();
    }

    @Override
    public void close() {
      if (!closed) {
        idle.add(cursor);
      }
      closed = true;
    }
  }
}

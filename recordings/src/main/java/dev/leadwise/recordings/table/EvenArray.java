package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.SampleSink;
import dev.leadwise.recordings.text.NumberRow;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for a binary array with no times and no slower channel. Its rows already lie on the
 * grid, so they need neither a {@link Clock} nor a {@link Grid}.
 */
final class EvenArray implements Closeable {
  private static final int BLOCK_ROWS = 1024;

  private final RowSource source;
  private final int[] columns;
  private final IntegerWrap[] wraps;
  private final double[][] block;
  private final long length;
  private @Nullable Rows rows;

  /** Reads the array once, for its length and for integers that wrap. */
  EvenArray(RowSource source, List<Column> signals, List<IntegerWrap> wraps) throws IOException {
    this.source = source;
    this.wraps = wraps.toArray(IntegerWrap[]::new);
    columns = signals.stream().mapToInt(Column::index).toArray();
    block = new double[columns.length][BLOCK_ROWS];
    long count = 0;
    try (Rows all = source.open()) {
      for (; all.next() instanceof NumberRow row; count++) {
        for (int c = 0; c < columns.length; c++) {
          this.wraps[c].survey(row.number(columns[c]));
        }
      }
    }
    length = count;
  }

  static boolean fits(TableHeader head, List<Column> signals, Timing timing) {
    return head.isBinary()
        && timing.source() == null
        && signals.stream().allMatch(signal -> signal.rowsPerValue() == 1);
  }

  long length() {
    return length;
  }

  /** False at the end. */
  boolean readNext(SampleSink sink) throws IOException {
    if (rows == null) {
      rows = source.open();
    }
    int count = 0;
    for (; count < BLOCK_ROWS && rows.next() instanceof NumberRow row; count++) {
      for (int c = 0; c < columns.length; c++) {
        block[c][count] = wraps[c].undo(row.number(columns[c]));
      }
    }
    for (int c = 0; c < columns.length; c++) {
      sink.accept(c, block[c], count);
    }
    return count > 0;
  }

  @Override
  public void close() throws IOException {
    if (rows != null) {
      rows.close();
    }
  }
}

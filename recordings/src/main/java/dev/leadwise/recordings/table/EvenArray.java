package dev.leadwise.recordings.table;

import dev.leadwise.recordings.arrays.ArraySamples;
import dev.leadwise.recordings.arrays.ArraySource;
import dev.leadwise.recordings.recording.SampleSink;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for a binary array whose rows already lie on the grid: it has no slower channel,
 * and no times or perfectly even ones. It needs neither a {@link Clock} nor a {@link Grid}.
 */
final class EvenArray implements Closeable {
  private static final int BLOCK_ROWS = 1024;

  /** How far a time may be from the grid, in steps. */
  private static final double ON_GRID = 1e-3;

  private final ArraySource source;
  private final int[] columns;
  private final IntegerWrap[] wraps;
  private final double[] row;
  private final double[][] block;
  private final @Nullable TimeColumn time;
  private final double step;
  private double originSeconds;
  private @Nullable ArraySamples samples;
  private long read;

  private EvenArray(ArraySource source, int width, List<Column> signals, Timing timing) {
    this.source = source;
    columns = signals.stream().mapToInt(Column::index).toArray();
    wraps = signals.stream().map(signal -> new IntegerWrap()).toArray(IntegerWrap[]::new);
    row = new double[width];
    block = new double[columns.length][BLOCK_ROWS];
    time = timing.source();
    double found = timing.steps().step();
    double atWholeRate = 1 / Math.rint(1 / found);
    step = timing.measured() && Math.abs(atWholeRate / found - 1) < 1e-6 ? atWholeRate : found;
  }

  /** Null for any other table. */
  static @Nullable EvenArray of(SampleTable table, List<Column> signals, Timing timing)
      throws IOException {
    TimeColumn time = timing.source();
    if (table.all() instanceof ArraySource source
        && signals.stream().allMatch(signal -> signal.rowsPerValue() == 1)
        && (time == null || time.zone() == null)) {
      EvenArray array = new EvenArray(source, table.columns().size(), signals, timing);
      boolean mayWrap = signals.stream().anyMatch(signal -> holdsIntegers(table.header(), signal));
      return (time == null && !mayWrap) || array.survey() ? array : null;
    }
    return null;
  }

  private static boolean holdsIntegers(TableHeader header, Column column) {
    return header.rows().stream().noneMatch(cells -> Math.abs(column.value(cells) % 1) > 0);
  }

  /** Reads the array once, for integers that wrap. False as soon as a time is off the grid. */
  private boolean survey() throws IOException {
    long length = source.length();
    try (ArraySamples all = source.samples()) {
      for (long r = 0; r < length; r++) {
        all.next(row, 0);
        if (!surveyRow(r)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean surveyRow(long number) {
    for (int c = 0; c < columns.length; c++) {
      wraps[c].survey(value(c));
    }
    if (time == null) {
      return true;
    }
    double seconds = row[time.column().index()] * time.unitSeconds();
    originSeconds = number == 0 ? seconds : originSeconds;
    return Math.abs(seconds - originSeconds - (double) number * step) <= ON_GRID * step;
  }

  private double value(int channel) {
    double value = row[columns[channel]];
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** For each channel. They have seen all of its values, if those could wrap. */
  List<IntegerWrap> wraps() {
    return List.of(wraps);
  }

  double step() {
    return step;
  }

  double seconds() {
    return (double) source.length() * step;
  }

  /** The first row's time. */
  double originSeconds() {
    return originSeconds;
  }

  /** False at the end. */
  boolean readNext(SampleSink sink) throws IOException {
    if (samples == null) {
      samples = source.samples();
    }
    int count = (int) Math.min(BLOCK_ROWS, source.length() - read);
    for (int r = 0; r < count; r++) {
      samples.next(row, 0);
      for (int c = 0; c < columns.length; c++) {
        block[c][r] = wraps[c].undo(value(c));
      }
    }
    read += count;
    for (int c = 0; c < columns.length; c++) {
      sink.accept(c, block[c], count);
    }
    return count > 0;
  }

  @Override
  public void close() throws IOException {
    if (samples != null) {
      samples.close();
    }
  }
}

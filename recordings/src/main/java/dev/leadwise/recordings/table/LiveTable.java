package dev.leadwise.recordings.table;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.TextTable;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;

/**
 * Reads a table as it arrives. Its layout and rate come from its first 15 seconds, which pass
 * before the first verdict could be given anyway.
 */
public final class LiveTable {
  private static final double SURVEYED_SECONDS = 15;

  /** Within that time at the least rate of an ECG. */
  private static final int FIRST_LINES = 1400;

  private static final int MOST_BYTES = 8 << 20;
  private static final int BLOCK_ROWS = 4;

  private final InputStream in;
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private long lines;

  private LiveTable(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  public static TableRecording open(InputStream in, ReadOptions options) throws IOException {
    LiveTable live = new LiveTable(in);
    live.readUpTo(FIRST_LINES);
    if (live.head.size() == 0) {
      throw new InputException("Standard input is empty.");
    }
    TextTable first = live.headSoFar();
    try (TableRecording trial = new TableRecording(List.of(), first, first, options, BLOCK_ROWS)) {
      live.readUpTo(FIRST_LINES * SURVEYED_SECONDS / trial.expectedSeconds());
    }
    TextTable surveyed = live.headSoFar();
    InputStream whole =
        new SequenceInputStream(new ByteArrayInputStream(live.head.toByteArray()), live.in);
    return new TableRecording(
        List.of(), surveyed, () -> surveyed.rowsOf(whole), options, BLOCK_ROWS);
  }

  private TextTable headSoFar() throws IOException {
    byte[] bytes = head.toByteArray();
    return new TextTable(() -> new ByteArrayInputStream(bytes));
  }

  /** It stops at a line's end, and in UTF-16 or UTF-32 at a whole character. */
  private void readUpTo(double wanted) throws IOException {
    int lineEnd = 0;
    boolean wide = false;
    for (int b;
        ((double) lines < wanted || (wide && head.size() % 4 != 0))
            && head.size() < MOST_BYTES
            && (b = in.read()) >= 0; ) {
      head.write(b);
      wide |= b == 0 && head.size() <= 4;
      lineEnd = b == '\n' || (b == '\r' && lineEnd == 0) ? b : lineEnd;
      lines += b == lineEnd && b != 0 ? 1 : 0;
    }
  }
}

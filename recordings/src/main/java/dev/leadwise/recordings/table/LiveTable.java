package dev.leadwise.recordings.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.text.StreamedTable;
import dev.leadwise.recordings.text.TableFormat;
import dev.leadwise.recordings.text.TextTable;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;

/**
 * Reads a table, or JSON Lines, as it arrives. Its layout and rate come from its first 15 seconds,
 * which pass before the first verdict could be given anyway.
 */
public final class LiveTable {
  private static final double SURVEYED_SECONDS = 15;

  /** The lines that are read first: under 15 s even at the least rate of an ECG. */
  private static final int FIRST_LINES = 1400;

  /** Enough to tell JSON Lines from a table whose header is JSON. */
  private static final int OPENING_LINES = 4;

  /** A list of objects, or objects on two lines in a row after something else. */
  private static final Pattern OTHER_JSON =
      Pattern.compile("\\A\\[\\s*+\\{|(?m)^\\{ ?\"[^\\n]*+\\s*+\\{");

  private static final int MOST_BYTES = 8 << 20;
  private static final int BLOCK_ROWS = 4;

  private final InputStream in;
  private final ByteArrayOutputStream head = new ByteArrayOutputStream();
  private long lines;
  private int lineEnd;
  private boolean wide;

  private LiveTable(InputStream in) {
    this.in = new BufferedInputStream(in);
  }

  public static TableRecording open(InputStream in, ReadOptions options) throws IOException {
    LiveTable live = new LiveTable(in);
    live.readUpTo(OPENING_LINES);
    if (live.head.size() == 0) {
      throw new InputException("Standard input is empty.");
    }
    String opening = live.head.toString(UTF_8).replace("\uFEFF", "").strip();
    boolean json = Recordings.isJsonLines(opening);
    if (!json && OTHER_JSON.matcher(opening).find()) {
      throw new InputException(
          "Standard input takes JSON only as JSON Lines: an object on each line, and nothing else.");
    }
    if (json) {
      live.readJsonHead(options);
    } else {
      live.readUpTo(FIRST_LINES);
      live.readUpTo(FIRST_LINES * SURVEYED_SECONDS / secondsOf(live.textSoFar(), options));
    }
    StreamedTable surveyed = json ? live.jsonSoFar() : live.textSoFar();
    InputStream whole =
        new SequenceInputStream(new ByteArrayInputStream(live.head.toByteArray()), live.in);
    return new TableRecording(
        List.of(), surveyed, () -> surveyed.rowsOf(whole), options, BLOCK_ROWS);
  }

  /** A line may hold a sample or a packet, so the lines that make 15 s are found in steps. */
  private void readJsonHead(ReadOptions options) throws IOException {
    for (long before = 0; lines > before; ) {
      before = lines;
      double seconds = 0;
      try {
        seconds = secondsOf(jsonSoFar(), options);
      } catch (InputException e) {
        // Too few lines may not show the layout or the rate yet.
        if (lines >= FIRST_LINES) {
          throw e;
        }
      }
      readUpTo((double) lines * Math.min(2, SURVEYED_SECONDS / seconds));
    }
  }

  private static double secondsOf(StreamedTable rows, ReadOptions options) throws IOException {
    try (TableRecording trial = new TableRecording(List.of(), rows, rows, options, BLOCK_ROWS)) {
      return trial.expectedSeconds();
    }
  }

  private TextTable textSoFar() throws IOException {
    byte[] bytes = head.toByteArray();
    return new TextTable(() -> new ByteArrayInputStream(bytes));
  }

  private StreamedTable jsonSoFar() throws IOException {
    for (TableFormat format : ServiceLoader.load(TableFormat.class)) {
      StreamedTable rows =
          format.extensions().contains("jsonl") ? format.rows(head.toByteArray()) : null;
      if (rows != null) {
        return rows;
      }
    }
    throw new InputException("Reading JSON Lines needs leadwise-formats on the class path.");
  }

  /** It stops at a line's end, and in UTF-16 or UTF-32 at a whole character. */
  private void readUpTo(double wanted) throws IOException {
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

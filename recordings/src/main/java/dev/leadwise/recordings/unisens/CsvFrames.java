package dev.leadwise.recordings.unisens;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TextTable;
import dev.leadwise.recordings.tracks.Frames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A signal entry's CSV file: a line for each frame, and no heading. An empty cell is missing. */
final class CsvFrames implements Frames {
  private final Path path;
  private final TextTable table;

  private final long length;
  private @Nullable Rows rows;

  /** Reads the file once, for its length. */
  CsvFrames(Path path, char separator, int channels, Consumer<String> warn) throws IOException {
    this.path = path;

    table = new TextTable(() -> Files.newInputStream(path)).withSeparator(separator);
    long count = 0;
    long faulty = 0;
    try (Rows all = table.open()) {
      for (List<String> row = all.next(); row != null; row = all.next()) {
        count++;
        boolean whole =
            row.size() >= channels
                && row.stream()
                    .limit(channels)
                    .allMatch(cell -> Numbers.isNumber(cell) || Numbers.isBlank(cell));
        faulty += whole ? 0 : 1;
      }
    }
    length = count;
    if (faulty > 0) {
      warn.accept(
          "A cell that is absent or no number counts as missing in %s of %s."
              .formatted(Text.count(faulty, "row"), path.getFileName()));
    }
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void read(double[][] channels, int count) throws IOException {
    if (rows == null) {
      rows = table.open();
    }
    for (int i = 0; i < count; i++) {
      List<String> row = rows.next();
      if (row == null) {
        throw new InputException("%s became shorter while it was read.", path.getFileName());
      }
      for (int c = 0; c < channels.length; c++) {
        // Files state one decimal mark and hold the other, and none has marks between thousands.
        channels[c][i] =
            c < row.size() ? Numbers.POINT.parse(row.get(c).replace(',', '.')) : Double.NaN;
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (rows != null) {
      rows.close();
    }
  }
}

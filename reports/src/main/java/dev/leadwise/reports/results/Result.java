package dev.leadwise.reports.results;

import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.nio.file.Path;

/** What the pages and the figures need of a result folder. */
public record Result(Summary summary, StoredResults tables) {
  public static Result read(Path folder) throws IOException {
    return checked(Summary.read(folder), StoredResults.read(folder));
  }

  /** Throws unless the summary and the tables come from the same analysis. */
  public static Result checked(Summary summary, StoredResults tables) throws InputException {
    if (tables.wholeSegments() != summary.coverage().segments()) {
      throw new InputException(
          "segments.csv has %d whole segments, and summary.json counts %d.",
          tables.wholeSegments(), summary.coverage().segments());
    }
    return new Result(summary, tables);
  }
}

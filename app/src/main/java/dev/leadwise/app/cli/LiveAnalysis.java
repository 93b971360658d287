package dev.leadwise.app.cli;

import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.table.LiveTable;
import dev.leadwise.recordings.table.TableRecording;
import dev.leadwise.reports.results.SegmentRow;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.stream.Stream;

/** Prints a line of JSON for each segment of a table, as soon as its verdict is known. */
record LiveAnalysis(Settings settings, PrintWriter out, Terminal terminal) {
  void run(InputStream in) throws IOException {
    try (TableRecording table = LiveTable.open(in, settings.reading());
        Workers workers = new Workers(1)) {
      Pipeline pipeline = new Pipeline(table.channels(), settings);
      Stream.concat(table.warnings().stream(), pipeline.layout().warnings().stream())
          .forEach(this::warn);
      pipeline
          .run(
              table,
              workers,
              verdict -> {
                out.println(Json.line(SegmentRow.of(verdict, table.start(), false)));
                // This also flushes.
                if (out.checkError()) {
                  throw new InputException("Standard output was closed.");
                }
              })
          .forEach(this::warn);
      table.repairs().stream()
          .filter(repair -> !table.warnings().contains(repair))
          .forEach(this::warn);
    }
  }

  private void warn(String warning) {
    terminal.say("warning: " + warning);
  }
}

package dev.leadwise.reports;

import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.ResultWriter;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Fills a result folder: the tables, the selected channel, the summary and the report. */
public record FolderWriter(ResultWriter results) {
  /** Every file that a whole result has. */
  public static final List<String> FILES =
      List.of(
          Summary.FILE,
          "segments.csv",
          "channels.csv",
          "beats.csv",
          "hrv.csv",
          "selected.edf",
          RecordingReport.FILE);

  /** {@code progress} hears the share that is done. */
  public Summary write(Path input, Recording recording, Path folder, DoubleConsumer progress)
      throws IOException {
    WaveformSample sample = new WaveformSample(results.settings().thresholds().clean());
    Result result =
        results.write(
            input,
            recording,
            folder,
            verdict -> {
              sample.accept(verdict);
              progress.accept(verdict.endSeconds() / recording.expectedSeconds());
            });
    RecordingReport.write(folder, result, sample);
    return result.summary();
  }
}

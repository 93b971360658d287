package dev.leadwise.reports.results;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.hrv.Hrv;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;

/** Writes HRV for each wholly usable five minutes that start on a whole minute. */
public final class HrvTable {
  public static final List<String> MEASURES =
      List.of("sdnn_ms", "rmssd_ms", "lf_ms2", "hf_ms2", "lf_bpm2", "hf_bpm2");

  static final String FILE = "hrv.csv";
  static final String OF_REFERENCE = "reference_hrv.csv";

  private static final int STEP_SECONDS = 60;

  private HrvTable() {}

  /** The beats' unmarked stretches are those that are not usable. */
  static void write(Path file, ReferenceBeats beats, int wholeSegments) throws IOException {
    try (CsvWriter csv =
        VerdictCsvWriter.open(
            file, "start_s,end_s," + String.join(",", MEASURES) + ",excluded_percent")) {
      for (long start = 0;
          start + Hrv.WINDOW_SECONDS <= (long) wholeSegments * Window.SEGMENT_SECONDS;
          start += STEP_SECONDS) {
        double end = (double) (start + Hrv.WINDOW_SECONDS);
        if (beats.covers((double) start, end)) {
          Hrv hrv = Hrv.of(beats.between((double) start, end));
          csv.writeRecord(
              DoubleStream.of(
                      (double) start,
                      end,
                      hrv.sdnnMs(),
                      hrv.rmssdMs(),
                      hrv.lfMs2(),
                      hrv.hfMs2(),
                      hrv.lfBpm2(),
                      hrv.hfBpm2(),
                      100 * hrv.excludedShare())
                  .mapToObj(x -> Text.number(x, 4))
                  .toList());
        }
      }
    }
  }
}

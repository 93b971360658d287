package dev.leadwise.reports.results;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.hrv.Hrv;
import dev.leadwise.features.hrv.Intervals;
import dev.leadwise.features.hrv.Tachogram;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The HRV of the five-minute windows that start on whole minutes.
 *
 * @param broken the stretches in which a beat may be missing
 * @param withGaps whether every window with a known interval gets a row, and not only those that no
 *     such stretch touches
 */
public record HrvTable(Tachogram beats, List<ReferenceBeats.Span> broken, boolean withGaps) {
  public static final List<String> MEASURES =
      List.of("sdnn_ms", "rmssd_ms", "lf_ms2", "hf_ms2", "lf_bpm2", "hf_bpm2");

  static final String FILE = "hrv.csv";
  static final String OF_REFERENCE = "reference_hrv.csv";
  private static final int STEP_SECONDS = 60;

  /** The table of a reference, by the same rules. */
  HrvTable of(ReferenceBeats reference) {
    double[] seconds = reference.seconds();
    double[] intervals = Intervals.differences(seconds);
    Tachogram tachogram = new Tachogram(seconds, intervals);
    for (ReferenceBeats.Span span : reference.unmarked()) {
      Arrays.fill(
          intervals,
          tachogram.firstFrom(span.startSeconds()),
          Math.min(seconds.length, tachogram.firstFrom(span.endSeconds()) + 1),
          Double.NaN);
    }
    return new HrvTable(tachogram, reference.unmarked(), withGaps);
  }

  void write(Path file, int wholeSegments) throws IOException {
    ReferenceBeats whole = new ReferenceBeats(beats.seconds(), broken);
    String header =
        "start_s,end_s," + String.join(",", MEASURES) + ",excluded_percent,covered_percent";
    try (CsvWriter csv = VerdictCsvWriter.open(file, header)) {
      for (long from = 0;
          from + Hrv.WINDOW_SECONDS <= (long) wholeSegments * Window.SEGMENT_SECONDS;
          from += STEP_SECONDS) {
        double start = (double) from;
        double end = start + Hrv.WINDOW_SECONDS;
        double covered = beats.covered(start);
        if (withGaps ? covered > 0 : whole.covers(start, end)) {
          Hrv hrv =
              withGaps
                  ? Hrv.withGaps(beats.within(start), covered)
                  : Hrv.of(whole.between(start, end));
          csv.writeRecord(
              DoubleStream.of(
                      start,
                      end,
                      hrv.sdnnMs(),
                      hrv.rmssdMs(),
                      hrv.lfMs2(),
                      hrv.hfMs2(),
                      hrv.lfBpm2(),
                      hrv.hfBpm2(),
                      100 * hrv.excludedShare(),
                      100 * covered)
                  .mapToObj(x -> Text.number(x, 4))
                  .toList());
        }
      }
    }
  }
}

package dev.leadwise.reports.results;

import dev.leadwise.features.signal.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.DoubleStream;

/**
 * The rows of {@code beats.csv}.
 *
 * @param intervals the time since the beat before; NaN where a beat between them may be missing
 */
public record StoredBeats(double[] seconds, double[] intervals) {
  public static StoredBeats read(Path folder) throws IOException {
    DoubleStream.Builder seconds = DoubleStream.builder();
    DoubleStream.Builder intervals = DoubleStream.builder();
    double[] before = {Double.NEGATIVE_INFINITY};
    ResultCsv.forEach(
        folder.resolve(VerdictCsvWriter.BEATS),
        row -> {
          double time = ResultCsv.number(row, "time_s");
          if (!(time >= Math.max(0, before[0]))) {
            throw new IllegalArgumentException("its beats are not in order");
          }
          seconds.add(time);
          intervals.add(
              row.getHeader().contains("interval_s")
                  ? ResultCsv.number(row, "interval_s")
                  : intervalOfVersion1(before[0], time));
          before[0] = time;
        });
    return new StoredBeats(seconds.build().toArray(), intervals.build().toArray());
  }

  /**
   * Every usable segment has all its beats there, so only a segment with none breaks the series.
   */
  private static double intervalOfVersion1(double before, double time) {
    double segmentsApart =
        Math.floor(time / Window.SEGMENT_SECONDS) - Math.floor(before / Window.SEGMENT_SECONDS);
    return segmentsApart <= 1 ? time - before : Double.NaN;
  }
}

package dev.leadwise.reports.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.pipeline.Reason;
import dev.leadwise.recordings.recording.Cells;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * The tables of a result folder, as arrays with a place for each segment. NaN is no value.
 *
 * @param reasons empty where the segment is usable
 * @param selected the position of the chosen candidate, or -1
 * @param hrv the measures of {@link HrvTable}, by the window's first segment
 */
public record StoredResults(
    String[] reasons,
    int[] selected,
    double[] heartRatesBpm,
    double[] accPowersG2,
    List<Column> candidates,
    double[] referenceBpm,
    Map<Integer, double[]> hrv,
    Map<Integer, double[]> referenceHrv) {
  /** One candidate's rows of {@code channels.csv}. */
  public record Column(String label, String[] reasons, double[] pClean, double[] heartRatesBpm) {}

  public static StoredResults read(Path folder) throws IOException {
    List<String> reasons = new ArrayList<>();
    List<String> chosen = new ArrayList<>();
    DoubleStream.Builder rates = DoubleStream.builder();
    DoubleStream.Builder powers = DoubleStream.builder();
    forEach(
        folder.resolve(ResultTables.SEGMENTS),
        row -> {
          if (segment(row) != reasons.size()) {
            throw new IllegalArgumentException("its rows are not in the order of their segments");
          }
          reasons.add(reason(row));
          chosen.add(Cells.unescape(row.getField("channel")).intern());
          rates.add(number(row, "heart_rate_bpm"));
          powers.add(number(row, "acc_power_g2"));
        });
    int count = reasons.size();
    Map<String, Column> columns = new LinkedHashMap<>();
    forEach(
        folder.resolve(ResultTables.CHANNELS),
        row -> {
          Column column =
              columns.computeIfAbsent(
                  Cells.unescape(row.getField("channel")),
                  label ->
                      new Column(
                          label,
                          Collections.nCopies(count, "missing").toArray(String[]::new),
                          new double[count],
                          none(count)));
          int k = segment(row);
          column.reasons[k] = reason(row);
          column.pClean[k] = number(row, "p_clean");
          column.heartRatesBpm[k] = number(row, "heart_rate_bpm");
        });
    double[] reference = none(count);
    if (Files.exists(folder.resolve(Comparison.FILE))) {
      forEach(
          folder.resolve(Comparison.FILE),
          row -> reference[segment(row)] = number(row, "heart_rate_bpm"));
    }
    List<String> labels = List.copyOf(columns.keySet());
    return new StoredResults(
        reasons.toArray(String[]::new),
        chosen.stream().mapToInt(labels::indexOf).toArray(),
        rates.build().toArray(),
        powers.build().toArray(),
        List.copyOf(columns.values()),
        reference,
        hrv(folder.resolve(HrvTable.FILE)),
        hrv(folder.resolve(HrvTable.OF_REFERENCE)));
  }

  /** All but a short tail. */
  public int wholeSegments() {
    return reasons.length
        - (reasons.length > 0 && reasons[reasons.length - 1].equals(Reason.text(Reason.SHORT))
            ? 1
            : 0);
  }

  private static Map<Integer, double[]> hrv(Path file) throws IOException {
    Map<Integer, double[]> windows = new TreeMap<>();
    if (Files.exists(file)) {
      forEach(
          file,
          row ->
              windows.put(
                  segment(row),
                  HrvTable.MEASURES.stream()
                      .mapToDouble(measure -> number(row, measure))
                      .toArray()));
    }
    return windows;
  }

  private static void forEach(Path file, Consumer<NamedCsvRecord> receiver) throws IOException {
    try (CsvReader<NamedCsvRecord> csv =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      csv.forEach(receiver);
    } catch (CsvParseException
        | NoSuchElementException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | UncheckedIOException e) {
      throw new InputException(
          "%s is not as Leadwise wrote it (%s). Analyze the recording again.",
          file, Text.excerpt(String.valueOf(e.getMessage())));
    }
  }

  private static String reason(NamedCsvRecord row) {
    String reason = row.getField("reason");
    if (!row.getField("usable").equalsIgnoreCase(String.valueOf(reason.isEmpty()))) {
      throw new IllegalArgumentException("usable and reason disagree");
    }
    return reason.isEmpty()
        ? ""
        : Reason.text(Reason.valueOf(reason.toUpperCase(Locale.ROOT))).intern();
  }

  private static int segment(NamedCsvRecord row) {
    return (int) Math.round(Double.parseDouble(row.getField("start_s")) / Window.SEGMENT_SECONDS);
  }

  private static double number(NamedCsvRecord row, String column) {
    return row.getField(column).isEmpty() ? Double.NaN : Double.parseDouble(row.getField(column));
  }

  private static double[] none(int count) {
    return DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
  }
}

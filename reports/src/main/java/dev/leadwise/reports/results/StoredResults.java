package dev.leadwise.reports.results;

import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.selection.SelectedBy;
import dev.leadwise.recordings.recording.Cells;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * The tables of a result folder, as arrays with a place for each segment. NaN is no value.
 *
 * @param reasons empty where the segment is usable
 * @param causes empty where none is known
 * @param selected the position of the selected candidate, or -1
 * @param selectedBy why it was selected; empty where none was, and before version 3
 * @param hrv the measures of {@link HrvTable} and then {@code covered_percent}, by the window's
 *     first segment
 */
public record StoredResults(
    String[] reasons,
    Grade[] grades,
    String[] causes,
    int[] selected,
    String[] selectedBy,
    double[] pClean,
    double[] snrDb,
    double[] heartRatesBpm,
    double[] accPowersG2,
    List<CandidateRows> candidates,
    double[] referenceBpm,
    Map<Integer, double[]> hrv,
    Map<Integer, double[]> referenceHrv) {
  /** One candidate's rows of {@code channels.csv}. */
  public record CandidateRows(
      String label,
      String[] reasons,
      Grade[] grades,
      double[] pClean,
      double[] snrDb,
      double[] heartRatesBpm,
      short[] hiddenBeats) {
    private CandidateRows(String label, int count) {
      this(
          label,
          Collections.nCopies(count, Reason.MISSING.text()).toArray(String[]::new),
          Collections.nCopies(count, Grade.NONE).toArray(Grade[]::new),
          new double[count],
          none(count),
          none(count),
          new short[count]);
    }
  }

  public static StoredResults read(Path folder) throws IOException {
    return read(folder, true);
  }

  /** Reads the tables several times faster, by leaving out the candidates and the selection. */
  public static StoredResults readWithoutCandidates(Path folder) throws IOException {
    return read(folder, false);
  }

  private static StoredResults read(Path folder, boolean withCandidates) throws IOException {
    List<String> reasons = new ArrayList<>();
    List<Grade> grades = new ArrayList<>();
    List<String> causes = new ArrayList<>();
    List<String> selected = new ArrayList<>();
    List<String> selectedBy = new ArrayList<>();
    DoubleStream.Builder pClean = DoubleStream.builder();
    DoubleStream.Builder snr = DoubleStream.builder();
    DoubleStream.Builder rates = DoubleStream.builder();
    DoubleStream.Builder powers = DoubleStream.builder();
    ResultCsv.forEach(
        folder.resolve(VerdictCsvWriter.SEGMENTS),
        row -> {
          if (ResultCsv.segment(row) != reasons.size()) {
            throw new IllegalArgumentException("its rows are not in the order of their segments");
          }
          reasons.add(ResultCsv.reason(row));
          grades.add(ResultCsv.grade(row));
          causes.add(ResultCsv.cause(row));
          selected.add(Cells.unescape(row.getField("channel")).intern());
          selectedBy.add(SelectedBy.text(ResultCsv.selectedBy(row)).intern());
          pClean.add(ResultCsv.number(row, "p_clean"));
          snr.add(ResultCsv.optionalNumber(row, "snr_db"));
          rates.add(ResultCsv.number(row, "heart_rate_bpm"));
          powers.add(ResultCsv.number(row, "acc_power_g2"));
        });
    int count = reasons.size();
    List<CandidateRows> candidates = withCandidates ? candidates(folder, count) : List.of();
    double[] reference = none(count);
    if (Files.exists(folder.resolve(ReferenceComparison.FILE))) {
      ResultCsv.forEach(
          folder.resolve(ReferenceComparison.FILE),
          row -> reference[ResultCsv.segment(row)] = ResultCsv.number(row, "heart_rate_bpm"));
    }
    List<String> labels = candidates.stream().map(CandidateRows::label).toList();
    return new StoredResults(
        reasons.toArray(String[]::new),
        grades.toArray(Grade[]::new),
        causes.toArray(String[]::new),
        selected.stream().mapToInt(labels::indexOf).toArray(),
        selectedBy.toArray(String[]::new),
        pClean.build().toArray(),
        snr.build().toArray(),
        rates.build().toArray(),
        powers.build().toArray(),
        candidates,
        reference,
        hrv(folder.resolve(HrvTable.FILE)),
        hrv(folder.resolve(HrvTable.OF_REFERENCE)));
  }

  private static List<CandidateRows> candidates(Path folder, int count) throws IOException {
    Map<String, CandidateRows> byLabel = new LinkedHashMap<>();
    ResultCsv.forEach(
        folder.resolve(VerdictCsvWriter.CHANNELS),
        row -> {
          CandidateRows rows =
              byLabel.computeIfAbsent(
                  row.getField("channel"), cell -> new CandidateRows(Cells.unescape(cell), count));
          int k = ResultCsv.segment(row);
          rows.reasons[k] = ResultCsv.reason(row);
          rows.grades[k] = ResultCsv.grade(row);
          rows.pClean[k] = ResultCsv.number(row, "p_clean");
          rows.snrDb[k] = ResultCsv.optionalNumber(row, "snr_db");
          rows.heartRatesBpm[k] = ResultCsv.number(row, "heart_rate_bpm");
          double hidden = ResultCsv.optionalNumber(row, "hidden_beats");
          rows.hiddenBeats[k] = hidden > 0 ? (short) Math.min(Short.MAX_VALUE, hidden) : 0;
        });
    return List.copyOf(byLabel.values());
  }

  /** All but a short tail. */
  public int wholeSegments() {
    return reasons.length
        - (reasons.length > 0 && reasons[reasons.length - 1].equals(Reason.SHORT.text()) ? 1 : 0);
  }

  public List<String> candidateLabels() {
    return candidates.stream().map(CandidateRows::label).toList();
  }

  private static Map<Integer, double[]> hrv(Path file) throws IOException {
    Map<Integer, double[]> windows = new TreeMap<>();
    if (Files.exists(file)) {
      ResultCsv.forEach(
          file,
          row ->
              windows.put(
                  ResultCsv.segment(row),
                  DoubleStream.concat(
                          HrvTable.MEASURES.stream()
                              .mapToDouble(measure -> ResultCsv.number(row, measure)),
                          DoubleStream.of(ResultCsv.optionalNumber(row, "covered_percent")))
                      .toArray()));
    }
    return windows;
  }

  private static double[] none(int count) {
    return DoubleStream.generate(() -> Double.NaN).limit(count).toArray();
  }
}

package dev.leadwise.reports;

import dev.leadwise.inference.internal.pipeline.Reason;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the page's scripts draw from. The arrays have a place for each segment, and hold whole
 * numbers to keep the page small; -1 is no value.
 *
 * @param reasons a digit for each segment: 0 for usable, or the position in {@code reasonNames}
 * @param rates in tenths of a beat a minute
 * @param motion in millionths of g²
 */
record ReportData(
    Summary summary,
    List<String> reasonNames,
    List<String> meanings,
    String reasons,
    int[] selected,
    int[] rates,
    int[] referenceRates,
    int[] motion,
    List<Candidate> candidates,
    Map<Integer, List<PlotTrace>> waveforms) {
  private static final List<String> REASONS =
      Stream.concat(Stream.of(""), Arrays.stream(Reason.values()).map(Reason::text)).toList();

  /**
   * {@code clean} is p_clean in thousandths, rounded down so that it stays on its side of a
   * threshold.
   */
  record Candidate(String label, String reasons, int[] clean) {}

  static ReportData of(
      Summary summary, StoredResults tables, Map<Integer, List<PlotTrace>> waveforms) {
    return new ReportData(
        summary.at(String.valueOf(Path.of(summary.input().path()).getFileName())),
        REASONS,
        REASONS.stream().map(Wording::meaning).toList(),
        digits(tables.reasons()),
        tables.selected(),
        whole(tables.heartRatesBpm(), 10),
        whole(tables.referenceBpm(), 10),
        whole(tables.accPowersG2(), 1e6),
        tables.candidates().stream()
            .map(
                c ->
                    new Candidate(
                        c.label(),
                        digits(c.reasons()),
                        Arrays.stream(c.pClean()).mapToInt(p -> (int) (1000 * p)).toArray()))
            .toList(),
        waveforms);
  }

  private static String digits(String[] reasons) {
    return Arrays.stream(reasons)
        .map(reason -> Integer.toString(REASONS.indexOf(reason)))
        .collect(Collectors.joining());
  }

  private static int[] whole(double[] values, double perUnit) {
    return Arrays.stream(values)
        .mapToInt(value -> Double.isNaN(value) ? -1 : (int) Math.rint(value * perUnit))
        .toArray();
  }
}

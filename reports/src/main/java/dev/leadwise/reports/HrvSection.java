package dev.leadwise.reports;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.results.HrvTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** A report's figures of HRV. A window with gaps may have some measures and lack others. */
final class HrvSection {
  static final int LF = HrvTable.MEASURES.indexOf("lf_ms2");
  private static final int SDNN = HrvTable.MEASURES.indexOf("sdnn_ms");
  private static final int COVERED = HrvTable.MEASURES.size();

  private HrvSection() {}

  /** {@code errors} has the median error of each measure that a reference has too. */
  static Map<String, ?> values(Collection<double[]> windows, Map<String, Double> errors) {
    List<double[]> withValues = windows.stream().filter(w -> !Double.isNaN(w[SDNN])).toList();
    double[] covered = known(withValues, COVERED);
    return Map.of(
        "hasHrv",
        !withValues.isEmpty(),
        "hasHrvPower",
        known(withValues, LF).length > 0,
        "hrv",
        table(withValues, errors).values(),
        "hrvCovered",
        covered.length == 0
            ? ""
            : "%s%% of the median window, and at least %s%% of each"
                .formatted(
                    Text.number(Math.floor(Samples.median(covered)), 0),
                    Text.number(Math.floor(Arrays.stream(covered).min().orElseThrow()), 0)));
  }

  private static double[] known(List<double[]> windows, int column) {
    return windows.stream().mapToDouble(w -> w[column]).filter(Double::isFinite).toArray();
  }

  private static Table table(List<double[]> windows, Map<String, Double> errors) {
    Table table = new Table("Measure", "Windows", "Median (IQR)");
    if (!errors.isEmpty()) {
      table.head().add("Median error");
    }
    for (String name : HrvTable.MEASURES) {
      double[] values = known(windows, HrvTable.MEASURES.indexOf(name));
      List<String> row =
          new ArrayList<>(
              List.of(
                  Wording.measure(name),
                  String.valueOf(values.length),
                  Wording.spread(Arrays.stream(values), 1, "")));
      if (!errors.isEmpty()) {
        Double error = errors.get(name);
        row.add(error == null ? "-" : Text.number(error, 2) + "%");
      }
      table.add(row);
    }
    return table;
  }
}

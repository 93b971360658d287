package dev.leadwise.reports;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.pipeline.OutputChoice;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.recording.Cells;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.coverage.PeriodFigures;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Writes {@code audit.csv}. Scripts read it by position, so a new column goes at the end. */
final class AuditCsv {
  static final String FILE = "audit.csv";

  private static final Map<String, BiFunction<Study.Entry, PeriodFigures, Object>> COLUMNS =
      columns();

  private AuditCsv() {}

  private static Map<String, BiFunction<Study.Entry, PeriodFigures, Object>> columns() {
    Map<String, BiFunction<Study.Entry, PeriodFigures, Object>> all = new LinkedHashMap<>();
    all.put("recording", (e, f) -> e.name());
    all.put("period", (e, f) -> f.period());
    all.put("segments", (e, f) -> f.coverage().segments());
    all.put("usable_percent", (e, f) -> percent(f.coverage().usable(), f));
    all.put("usable", (e, f) -> f.coverage().usable());
    Arrays.stream(Reason.values())
        .filter(reason -> reason != Reason.SHORT)
        .map(Reason::text)
        .forEach(name -> all.put(name, (e, f) -> f.coverage().reasons().getOrDefault(name, 0L)));
    all.put("longest_gap_s", (e, f) -> f.longestGapS());
    all.put("hrv_windows", (e, f) -> f.hrvWindows());
    all.put(
        "accurate_of_usable_percent", (e, f) -> orEmpty(f.agreement().accurateOfUsablePercent()));
    all.put("accurate_of_all_percent", (e, f) -> orEmpty(f.agreement().accurateOfAllPercent()));
    all.put("subject", (e, f) -> orEmpty(e.summary().subject()));
    all.put("error", (e, f) -> "");
    all.put("purpose", (e, f) -> e.summary().settings().output().purpose().text());
    for (Grade purpose : OutputChoice.PURPOSES) {
      all.put(purpose.text() + "_percent", (e, f) -> percent(f.coverage().usableFor(purpose), f));
    }
    all.put("may_be_heart", (e, f) -> f.coverage().mayBeHeart());
    for (Cause cause : Cause.values()) {
      String name = Cause.text(cause);
      all.put(
          "cause_" + name,
          (e, f) -> f.coverage().graded() ? f.coverage().causes().getOrDefault(name, 0L) : "");
    }
    all.put("channel_changes", (e, f) -> orEmpty(f.coverage().channelChanges()));
    return all;
  }

  private static Object percent(@Nullable Long segments, PeriodFigures of) {
    return segments == null ? "" : orEmpty(Coverage.percent(segments, of.coverage().segments()));
  }

  private static Object orEmpty(@Nullable Object value) {
    return value == null ? "" : value;
  }

  static void write(Study study, Path out) throws IOException {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = Cells.csv().build(text)) {
      csv.writeRecord(COLUMNS.keySet());
      for (Study.Entry entry : study.entries()) {
        for (PeriodFigures figures : entry.figures()) {
          csv.writeRecord(
              COLUMNS.values().stream()
                  .map(column -> Cells.escape(column.apply(entry, figures).toString()))
                  .toList());
        }
      }
      study
          .failures()
          .forEach(
              (input, error) -> {
                Map<String, String> known =
                    Map.of(
                        "recording", input, "period", Periods.ALL, "segments", "0", "error", error);
                csv.writeRecord(
                    COLUMNS.keySet().stream()
                        .map(c -> Cells.escape(known.getOrDefault(c, "")))
                        .toList());
              });
    }
    AtomicFiles.write(out.resolve(FILE), text.toString());
  }
}

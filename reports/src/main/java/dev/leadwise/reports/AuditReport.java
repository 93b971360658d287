package dev.leadwise.reports;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.inference.internal.pipeline.Reason;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.recording.Cells;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.agreement.Agreement;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.coverage.PeriodFigures;
import dev.leadwise.reports.results.HrvTable;
import dev.leadwise.reports.results.Version;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a study's {@code audit.html} and {@code audit.csv}. */
public record AuditReport(Study study, @Nullable Double leastPercent) {
  public static final String FILE = "audit.html";

  private static final List<String> REASONS =
      Arrays.stream(Reason.values()).filter(r -> r != Reason.SHORT).map(Reason::text).toList();
  private static final int MOST_CANDIDATES = 24;

  public void write(Path out) throws IOException {
    AtomicFiles.write(out.resolve("audit.csv"), csv());
    Pages.write(
        out.resolve(FILE), "audit.html", values(out.toAbsolutePath().normalize()), "audit.js");
  }

  private String csv() throws IOException {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = Cells.csv().build(text)) {
      List<String> head =
          new ArrayList<>(List.of("recording", "period", "segments", "usable_percent", "usable"));
      head.addAll(REASONS);
      head.addAll(
          List.of(
              "longest_gap_s",
              "hrv_windows",
              "accurate_of_usable_percent",
              "accurate_of_all_percent",
              "subject",
              "error"));
      csv.writeRecord(head);
      for (Study.Entry entry : study.entries()) {
        for (PeriodFigures f : entry.figures()) {
          Coverage c = f.coverage();
          List<@Nullable Object> row =
              new ArrayList<>(
                  Arrays.asList(
                      entry.name(), f.period(), c.segments(), c.usablePercent(), c.usable()));
          REASONS.forEach(reason -> row.add(c.reasons().getOrDefault(reason, 0L)));
          row.addAll(
              Arrays.asList(
                  f.longestGapS(),
                  f.hrvWindows(),
                  f.agreement().accurateOfUsablePercent(),
                  f.agreement().accurateOfAllPercent(),
                  entry.summary().subject(),
                  null));
          csv.writeRecord(
              row.stream().map(cell -> cell == null ? "" : Cells.escape(cell.toString())).toList());
        }
      }
      study
          .failures()
          .forEach(
              (input, error) ->
                  csv.writeRecord(
                      Stream.of(
                              List.of(Cells.escape(input), Periods.ALL, "0"),
                              Collections.nCopies(head.size() - 4, ""),
                              List.of(Cells.escape(error)))
                          .flatMap(List::stream)
                          .toList()));
    }
    return text.toString();
  }

  private Map<String, ?> values(Path out) {
    Map<String, Collection<List<PeriodFigures>>> subjects = study.bySubject();
    Coverage all = study.coverage();
    boolean compared =
        study.entries().stream().anyMatch(e -> e.figures().get(0).agreement().segments() > 0);
    List<String> warnings = new ArrayList<>(study.warnings());
    if (leastPercent != null) {
      long under = study.entries().stream().filter(e -> Study.isUnder(e, leastPercent)).count();
      if (under > 0) {
        warnings.add(
            "%s under the least coverage of %s%%."
                .formatted(
                    Text.count(under, "recording") + (under == 1 ? " is" : " are"),
                    Text.number(leastPercent, 2)));
      }
    }
    Map<String, Object> values = new HashMap<>();
    values.put(
        "title",
        "Audit of " + Text.count(study.entries().size() + study.failures().size(), "recording"));
    values.put("share", Wording.share(all.usable(), all.segments()));
    values.put("usable", Wording.segments(all.usable()));
    values.put("recorded", Wording.segments(all.segments()));
    values.put("reasons", Wording.reasons(all));
    values.put(
        "subjects", Text.count(subjects.getOrDefault(Periods.ALL, List.of()).size(), "subject"));
    values.put(
        "failed", study.failures().isEmpty() ? "" : Text.count(study.failures().size(), "input"));
    values.put(
        "failures",
        study.failures().entrySet().stream()
            .map(e -> Map.of("input", e.getKey(), "error", e.getValue()))
            .toList());
    values.put("warnings", warnings);
    values.put("channels", channels(subjects, compared).values());
    values.put("compared", compared);
    values.put("hourly", study.entries().stream().anyMatch(entry -> entry.worst() != null));
    values.put("hrv", hrvErrors(subjects).values());
    values.put("periods", subjects.keySet().stream().skip(1).toList());
    values.put(
        "rows",
        study.entries().stream()
            .map(entry -> row(entry, subjects.keySet().stream().skip(1).toList(), compared, out))
            .toList());
    values.put("version", Version.NUMBER);
    return values;
  }

  /** After Table I of Lázaro et al. 2020. A subject's recordings are pooled. */
  private Table channels(Map<String, Collection<List<PeriodFigures>>> subjects, boolean compared) {
    Table table = new Table("Channel");
    subjects
        .keySet()
        .forEach(
            period ->
                table
                    .head()
                    .addAll(
                        compared
                            ? List.of("Usable, " + period, "Accurate, " + period)
                            : List.of("Usable, " + period)));
    List<String> labels =
        study.entries().stream()
            .flatMap(e -> e.coverage().usableByChannel().keySet().stream())
            .distinct()
            .limit(MOST_CANDIDATES)
            .toList();
    for (int c = 0; c <= labels.size(); c++) {
      String label = c < labels.size() ? labels.get(c) : null;
      Predicate<PeriodFigures> has =
          f -> label == null || f.coverage().usableByChannel().containsKey(label);
      Function<PeriodFigures, Agreement> agreement =
          f ->
              label == null
                  ? f.agreement()
                  : f.agreementByChannel().getOrDefault(label, f.agreement());
      List<String> row = new ArrayList<>(List.of(label == null ? "The selection" : label));
      for (Collection<List<PeriodFigures>> period : subjects.values()) {
        row.add(
            spread(
                period,
                has,
                f ->
                    label == null
                        ? f.coverage().usable()
                        : f.coverage().usableByChannel().getOrDefault(label, 0L),
                f -> f.coverage().segments()));
        if (compared) {
          row.add(
              spread(
                  period,
                  has,
                  f -> agreement.apply(f).accurate(),
                  f -> agreement.apply(f).usable()));
        }
      }
      table.add(row);
    }
    return table;
  }

  private static String spread(
      Collection<List<PeriodFigures>> subjects,
      Predicate<PeriodFigures> has,
      ToLongFunction<PeriodFigures> part,
      ToLongFunction<PeriodFigures> whole) {
    return Wording.spread(
        subjects.stream()
            .mapToDouble(
                own ->
                    100.0
                        * (double) own.stream().filter(has).mapToLong(part).sum()
                        / (double) own.stream().filter(has).mapToLong(whole).sum()),
        1,
        "%");
  }

  /** After Table II: across subjects, of each subject's median error. */
  private static Table hrvErrors(Map<String, Collection<List<PeriodFigures>>> subjects) {
    Table table = new Table("Measure");
    table.head().addAll(subjects.keySet());
    for (String measure : HrvTable.MEASURES) {
      ToDoubleFunction<List<PeriodFigures>> error =
          own ->
              Samples.median(
                  own.stream()
                      .mapToDouble(
                          f -> f.agreement().hrvErrorPercent().getOrDefault(measure, Double.NaN))
                      .filter(Double::isFinite)
                      .toArray());
      table.add(
          Stream.concat(
                  Stream.of(Wording.measure(measure)),
                  subjects.values().stream()
                      .map(period -> Wording.spread(period.stream().mapToDouble(error), 2, "%")))
              .toList());
    }
    return table;
  }

  private Map<String, ?> row(Study.Entry entry, List<String> periods, boolean compared, Path out) {
    PeriodFigures all = entry.figures().get(0);
    List<Map<String, ?>> cells = new ArrayList<>();
    cells.add(
        Map.of(
            "order",
            all.coverage().segments(),
            "text",
            Wording.segments(all.coverage().segments())));
    cells.add(share(all.coverage().usable(), all.coverage().segments()));
    for (String period : periods) {
      cells.add(
          entry.figures().stream()
              .filter(f -> f.period().equals(period))
              .findFirst()
              .<Map<String, ?>>map(f -> share(f.coverage().usable(), f.coverage().segments()))
              .orElse(share(0, 0)));
    }
    if (compared) {
      cells.add(share(all.agreement().accurate(), all.agreement().usable()));
    }
    cells.add(
        Map.of("order", all.longestGapS(), "text", Wording.duration((double) all.longestGapS())));
    cells.add(
        Map.of(
            "order",
            entry.summary().warnings().size(),
            "text",
            entry.summary().warnings().isEmpty() ? "" : entry.summary().warnings().size()));
    String strip =
        Arrays.stream(entry.strip())
            .mapToObj(tenths -> "V" + (10 - tenths) + "h1")
            .collect(Collectors.joining("", "M0 10", "V10z"));
    return Map.of(
        "name",
        entry.name(),
        "link",
        link(out, entry.folder()),
        "strip",
        strip,
        "columns",
        Math.max(1, entry.strip().length),
        "cells",
        cells,
        "worst",
        worstHour(entry),
        "under",
        leastPercent != null && Study.isUnder(entry, leastPercent));
  }

  private static Map<String, ?> worstHour(Study.Entry entry) {
    Hour worst = entry.worst();
    return worst == null
        ? Map.of("order", 100_001, "text", "", "fragment", "")
        : Map.of(
            "order",
            100_000 * worst.usable() / worst.segments(),
            "text",
            worst.share(),
            "fragment",
            worst.fragment());
  }

  private static Map<String, ?> share(long part, long whole) {
    return Map.of(
        "order", whole == 0 ? -1 : 100_000 * part / whole, "text", Wording.share(part, whole));
  }

  /** Relative, so that the folders can be moved together, and never taken for a scheme. */
  private static String link(Path out, Path folder) {
    Path report = folder.resolve(RecordingReport.FILE);
    try {
      return new URI(
              null,
              null,
              "./"
                  + out.relativize(report)
                      .toString()
                      .replace(File.separatorChar, '/')
                      .replace("%", "%25"),
              null)
          .toASCIIString()
          .replace("%2525", "%25");
    } catch (URISyntaxException | IllegalArgumentException e) {
      return report.toUri().toASCIIString();
    }
  }
}

package dev.leadwise.reports;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.coverage.Episode;
import dev.leadwise.reports.coverage.PeriodFigures;
import dev.leadwise.reports.results.Version;
import dev.leadwise.reports.review.LabelsFile;
import dev.leadwise.reports.review.SampleCheck;
import dev.leadwise.reports.review.StudyLabels;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A study's {@code audit.html} and {@code audit.csv}.
 *
 * @param labels the file with the marks on the random sample, which need not exist
 * @param labelWarnings of marks that may lie elsewhere
 */
public record AuditReport(
    Study study, @Nullable LeastCoverage least, LabelsFile labels, List<String> labelWarnings) {
  public static final String FILE = "audit.html";

  private static final String[] SCRIPTS = {
    "canvas.js", "clock.js", "audit.js", "coverage-map.js", "audit-map.js"
  };
  private static final int MOST_EPISODES_OF_A_RECORDING = 24;

  /**
   * What the page says besides its counts.
   *
   * @param check null if the random sample has no marks
   * @param marksInDoubt whether there may be marks that were not read
   */
  public record Findings(
      @Nullable SampleCheck check, boolean marksInDoubt, List<String> warnings) {}

  public Findings write(Path out) throws IOException {
    Path folder = out.toAbsolutePath().normalize();
    Findings findings = findings();
    AuditCsv.write(study, out);
    Pages.write(
        out.resolve(FILE),
        FILE,
        values(findings, entry -> relativeLink(folder, entry.folder())),
        SCRIPTS);
    return findings;
  }

  /** The page as the viewer serves it. {@code link} gives the address of a recording's report. */
  public String served(Function<Study.Entry, String> link) throws IOException {
    Map<String, Object> values = values(findings(), link);
    values.put("served", true);
    return Pages.text(FILE, values, SCRIPTS);
  }

  /** If the marks cannot be read, the audit leaves out their section, with a warning. */
  private Findings findings() {
    List<String> warnings = new ArrayList<>(study.referenceWarnings());
    warnings.addAll(study.warnings());
    warnings.addAll(labelWarnings);
    try {
      StudyLabels marks = new StudyLabels(labels.read(), study.summaries());
      warnings.addAll(marks.warnings());
      SampleCheck check = SampleCheck.of(study, marks);
      return new Findings(
          check.marked() == 0 ? null : check,
          !labelWarnings.isEmpty() || !marks.warnings().isEmpty(),
          warnings);
    } catch (IOException e) {
      warnings.add("The marks are left out. " + InputException.describe(e));
      return new Findings(null, true, warnings);
    }
  }

  private Map<String, Object> values(Findings findings, Function<Study.Entry, String> link) {
    SubjectFigures subjects = new SubjectFigures(study);
    Coverage all = study.coverage();
    boolean compared =
        study.entries().stream().anyMatch(e -> e.figures().get(0).agreement().segments() > 0);
    Columns columns =
        new Columns(
            study.entries().stream().anyMatch(e -> e.coverage().graded()),
            subjects.namedPeriods(),
            compared,
            study.entries().stream().anyMatch(e -> e.worst() != null));
    Map<String, Object> values = new HashMap<>(CoverageSection.values(all));
    values.put(
        "title",
        "Audit of " + Text.count(study.entries().size() + study.failures().size(), "recording"));
    values.put("served", false);
    values.put("withStrips", true);
    values.put("share", Wording.share(all.usable(), all.segments()));
    values.put("usable", Wording.segments(all.usable()));
    values.put("recorded", Wording.segments(all.segments()));
    values.put("subjects", Text.count(subjects.subjects(), "subject"));
    values.putAll(failures(study.failures()));
    values.put("warnings", warnings(findings));
    values.put("marksInDoubt", findings.marksInDoubt);
    values.put("check", Stream.ofNullable(findings.check).map(AuditReport::sampleCheck).toList());
    values.put(
        "episodes",
        study.entries().stream()
            .filter(e -> e.coverage().mayBeHeart() > 0)
            .map(e -> episodes(e, link.apply(e)))
            .toList());
    values.put("channels", subjects.channels(compared).values());
    values.put("boxPlots", subjects.boxPlots());
    values.put("compared", compared);
    values.put("hrv", subjects.hrvErrors().values());
    values.put("headings", columns.headings());
    values.put("rows", study.entries().stream().map(e -> row(e, columns, link.apply(e))).toList());
    values.put("map", Pages.embedded(CoverageMap.ofStudy(study, link)));
    values.put("version", Version.NUMBER);
    return values;
  }

  /** The values of {@code failures.html}. */
  public static Map<String, ?> failures(Map<String, String> errors) {
    return Map.of(
        "failed",
        errors.isEmpty() ? "" : Text.count(errors.size(), "input"),
        "failures",
        errors.entrySet().stream()
            .map(e -> Map.of("input", e.getKey(), "error", e.getValue()))
            .toList());
  }

  private List<String> warnings(Findings findings) {
    List<String> warnings = new ArrayList<>(findings.warnings);
    int under = least == null ? 0 : least.missedIn(study).size();
    if (least != null && under > 0) {
      warnings.add(
          "%s under the least coverage of %s."
              .formatted(
                  Text.count(under, "recording") + (under == 1 ? " is" : " are"), least.text()));
    }
    return warnings;
  }

  private static Map<String, ?> sampleCheck(SampleCheck check) {
    Table counts = new Table("Verdict", "Marked clean", "Marked artifact");
    counts.add(
        List.of("Every beat trusted", "" + check.usableAndClean(), "" + check.usableButArtifact()));
    counts.add(List.of("Not so", "" + check.rejectedButClean(), "" + check.rejectedAndArtifact()));
    return Map.of(
        "marked", Text.count(check.marked(), "segment"),
        "skipped", check.skipped() == 0 ? "" : Text.count(check.skipped(), "segment"),
        "agreement", check.agreement().text(1, "%"),
        "corrected", check.correctedCoverage().text(1, "%"),
        "uncorrected", Text.number(100 * check.usableShare(), 1) + "%",
        "census", check.census(),
        "counts", counts.values());
  }

  private static Map<String, ?> episodes(Study.Entry entry, String link) {
    List<Episode> all = entry.figures().get(0).episodes();
    List<Episode> shown = all.subList(0, Math.min(all.size(), MOST_EPISODES_OF_A_RECORDING));
    return Map.of(
        "name",
        entry.name(),
        "link",
        link,
        "shown",
        shown.stream().map(e -> CoverageSection.episode(e, entry.summary())).toList(),
        "more",
        all.size() > shown.size() ? "" + (all.size() - shown.size()) : "");
  }

  /** Which figures the table of recordings has. */
  private record Columns(boolean graded, List<String> periods, boolean compared, boolean hourly) {
    List<String> headings() {
      List<String> headings = new ArrayList<>(List.of("Length", "Usable"));
      headings.addAll(graded ? Wording.PURPOSE_HEADINGS : List.of());
      headings.addAll(periods);
      headings.addAll(compared ? List.of("Accurate") : List.of());
      headings.addAll(List.of("May be the heart", "Longest gap", "Warnings"));
      headings.addAll(hourly ? List.of("Worst hour") : List.of());
      return headings;
    }

    List<SortableCell> cells(Study.Entry entry, String link) {
      PeriodFigures all = entry.figures().get(0);
      List<SortableCell> cells = new ArrayList<>();
      cells.add(SortableCell.length(all.coverage()));
      cells.add(SortableCell.share(all.coverage().usable(), all.coverage().segments()));
      cells.addAll(graded ? SortableCell.purposes(all.coverage()) : List.of());
      for (String period : periods) {
        cells.add(
            entry.figures().stream()
                .filter(f -> f.period().equals(period))
                .findFirst()
                .map(f -> SortableCell.share(f.coverage().usable(), f.coverage().segments()))
                .orElse(SortableCell.share(0, 0)));
      }
      if (compared) {
        cells.add(SortableCell.share(all.agreement().accurate(), all.agreement().usable()));
      }
      cells.add(
          SortableCell.count(
              all.coverage().mayBeHeart(),
              link + all.episodes().stream().findFirst().map(Episode::fragment).orElse("")));
      cells.add(
          new SortableCell(
              all.longestGapS(),
              Wording.duration((double) all.longestGapS()),
              all.longestGapS() == 0 ? "" : link + all.longestGapFragment()));
      cells.add(SortableCell.count(entry.summary().warnings().size(), ""));
      ClockHour worst = entry.worst();
      if (hourly) {
        cells.add(
            worst == null
                ? new SortableCell(100_001, "")
                : new SortableCell(
                    100_000 * worst.usable() / worst.segments(),
                    worst.share(),
                    link + worst.fragment()));
      }
      return cells;
    }
  }

  private Map<String, ?> row(Study.Entry entry, Columns columns, String link) {
    String strip =
        Arrays.stream(entry.strip())
            .mapToObj(tenths -> "V" + (10 - tenths) + "h1")
            .collect(Collectors.joining("", "M0 10", "V10z"));
    return Map.of(
        "name",
        entry.name(),
        "link",
        link,
        "strip",
        strip,
        "columns",
        Math.max(1, entry.strip().length),
        "cells",
        columns.cells(entry, link),
        "under",
        least != null && least.isMissedBy(entry));
  }

  /**
   * A relative link, so that the folders can be moved together. It never starts like a URL scheme.
   */
  private static String relativeLink(Path out, Path folder) {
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

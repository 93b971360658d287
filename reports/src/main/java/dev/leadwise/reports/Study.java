package dev.leadwise.reports;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.agreement.Agreement;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.coverage.PeriodFigures;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.ResultFolders;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The results of many recordings, counted from their tables, and the inputs that gave none. */
public record Study(List<Entry> entries, Map<String, String> failures) {
  private static final int STRIP_COLUMNS = 120;
  private static final double LEAST_ACCURATE = 0.95;

  /**
   * A recording.
   *
   * @param figures those of the period {@code all} come first
   * @param strip the usable share, in tenths, of equal parts of the recording
   * @param minutes the usable share of each minute in per cent; empty for a long recording
   */
  public record Entry(
      String name,
      Path folder,
      Summary summary,
      List<PeriodFigures> figures,
      int[] strip,
      List<ClockHour> hours,
      int[] minutes) {
    @Nullable ClockHour worst() {
      return ClockHour.worst(hours);
    }

    public Coverage coverage() {
      return figures.get(0).coverage();
    }

    Agreement agreement() {
      return figures.get(0).agreement();
    }

    String subject() {
      return summary.subject() == null ? "recording " + name : "subject " + summary.subject();
    }
  }

  /**
   * Each path is a result folder, or a folder of them.
   *
   * @param periods in place of those that the analysis had; null to keep them
   */
  public static Study read(List<Path> paths, @Nullable Periods periods, DoubleConsumer progress)
      throws IOException {
    ResultFolders found = ResultFolders.find(paths);
    Map<String, String> failures = new LinkedHashMap<>(found.failures());
    List<Entry> entries = new ArrayList<>();
    for (Map.Entry<String, Path> folder : found.byName().entrySet()) {
      progress.accept((double) entries.size() / found.byName().size());
      try {
        entries.add(entry(folder.getKey(), folder.getValue(), periods));
      } catch (IOException e) {
        failures.put(folder.getValue().toString(), InputException.describe(e));
      }
    }
    return new Study(entries, failures);
  }

  private static Entry entry(String name, Path folder, @Nullable Periods periods)
      throws IOException {
    Result result = Result.read(folder);
    Summary summary = result.summary();
    StoredResults tables = result.tables();
    int count = tables.wholeSegments();
    int[] strip = new int[Math.min(STRIP_COLUMNS, count)];
    Arrays.setAll(
        strip,
        c ->
            (int)
                Math.round(
                    10
                        * IntStream.range(
                                (int) ((long) c * count / strip.length),
                                (int) ((c + 1L) * count / strip.length))
                            .map(k -> tables.reasons()[k].isEmpty() ? 1 : 0)
                            .average()
                            .orElse(0)));
    List<Periods.Span> spans =
        periods == null
            ? summary.periods()
            : periods
                .in(summary.settings().reading().zone())
                .of(
                    summary.name(),
                    summary.startTime() == null ? null : LocalDateTime.parse(summary.startTime()),
                    summary.durationS(),
                    warning -> {});
    return new Entry(
        name,
        folder,
        summary,
        PeriodFigures.of(result, spans),
        strip,
        ClockHour.all(result),
        CoverageMap.minutes(tables));
  }

  public List<Summary> summaries() {
    return entries.stream().map(Entry::summary).toList();
  }

  /** Of all the recordings together. */
  public Coverage coverage() {
    return entries.stream().map(Entry::coverage).reduce(Coverage.NONE, Coverage::plus);
  }

  /** Each summary by its folder. */
  public Map<Path, Summary> byFolder() {
    Map<Path, Summary> byFolder = new LinkedHashMap<>();
    entries.forEach(entry -> byFolder.put(entry.folder, entry.summary));
    return byFolder;
  }

  /**
   * Warnings about the recordings that disagree with their reference, the worst first, or cannot be
   * aligned to it.
   */
  List<String> referenceWarnings() {
    ToDoubleFunction<Entry> accurate =
        e -> (double) e.agreement().accurate() / (double) e.agreement().usable();
    List<String> off =
        entries.stream()
            .filter(e -> e.agreement().usable() > 0 && accurate.applyAsDouble(e) < LEAST_ACCURATE)
            .sorted(Comparator.comparingDouble(accurate))
            .map(
                e ->
                    e.name
                        + " ("
                        + Wording.share(e.agreement().accurate(), e.agreement().usable())
                        + ")")
            .toList();
    List<String> unaligned =
        entries.stream()
            .filter(e -> e.summary.reference() != null && e.summary.reference().delayS() == null)
            .map(Entry::name)
            .toList();
    List<String> warnings = new ArrayList<>();
    if (!off.isEmpty()) {
      warnings.add(
          "The heart rate disagrees with the reference. Under %s%% of the usable segments are accurate in %s. Look at them in the third queue of leadwise view."
              .formatted(Text.number(100 * LEAST_ACCURATE, 0), Wording.some(off)));
    }
    if (!unaligned.isEmpty()) {
      warnings.add(
          "The beats do not match the reference's at any delay, so nothing is compared in %s."
              .formatted(Wording.some(unaligned)));
    }
    return warnings;
  }

  /** What makes the recordings' figures hard to compare. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    differing(
        "models",
        e ->
            e.summary.model().name()
                + " "
                + e.summary
                    .model()
                    .sha256()
                    .substring(0, Math.min(12, e.summary.model().sha256().length())),
        warnings);
    differing("settings", e -> Wording.settings(e.summary.settings()), warnings);
    differing(
        "versions of Leadwise",
        e -> String.valueOf(e.summary.versions().get("leadwise")),
        warnings);
    return warnings;
  }

  private void differing(String what, Function<Entry, String> value, List<String> warnings) {
    Map<String, Long> counts =
        entries.stream().collect(Collectors.groupingBy(value, TreeMap::new, Collectors.counting()));
    if (counts.size() > 1) {
      warnings.add(
          "The %s differ: %s."
              .formatted(
                  what,
                  counts.entrySet().stream()
                      .limit(6)
                      .map(e -> e.getKey() + " (" + Text.count(e.getValue(), "recording") + ")")
                      .collect(Collectors.joining("; "))));
    }
  }

  /** For each period, each subject's figures: one for each of their recordings. */
  Map<String, Collection<List<PeriodFigures>>> bySubject() {
    Map<String, Map<String, List<PeriodFigures>>> grouped = new LinkedHashMap<>();
    for (Entry entry : entries) {
      entry.figures.stream()
          .filter(f -> f.coverage().segments() > 0)
          .forEach(
              f ->
                  grouped
                      .computeIfAbsent(f.period(), p -> new HashMap<>())
                      .computeIfAbsent(entry.subject(), s -> new ArrayList<>())
                      .add(f));
    }
    Map<String, Collection<List<PeriodFigures>>> subjects = new LinkedHashMap<>();
    grouped.forEach((period, ofSubjects) -> subjects.put(period, ofSubjects.values()));
    return subjects;
  }
}

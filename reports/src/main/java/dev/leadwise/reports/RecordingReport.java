package dev.leadwise.reports;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.agreement.Agreement;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.coverage.PeriodFigures;
import dev.leadwise.reports.results.ReferenceComparison;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.StoredBeats;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.reports.waveforms.SegmentWaveforms;
import dev.leadwise.reports.waveforms.WaveformSample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code report.html} of one recording: its result files, and a sample of its waveforms. */
public final class RecordingReport {
  public static final String FILE = "report.html";

  private static final int MOST_EPISODES = 200;
  private static final String[] SCRIPTS =
      Stream.of(
              SegmentPanel.SCRIPTS,
              List.of(
                  "axes.js",
                  "data.js",
                  "plots.js",
                  "timeline.js",
                  "intervals.js",
                  "coverage-map.js",
                  "segment.js"))
          .flatMap(List::stream)
          .toArray(String[]::new);

  /**
   * What the scripts draw from.
   *
   * @param days null for a recording under a day
   */
  private record Data(
      RecordingFacts recording,
      SegmentColumns.Vocabulary words,
      SegmentColumns columns,
      List<Periods.Span> periods,
      Agreement agreement,
      @Nullable CoverageMap days,
      IntervalPlots intervals,
      double usualSize,
      Map<Integer, SegmentWaveforms> waveforms) {}

  private final Result result;
  private final StoredBeats beats;
  private final Summary summary;
  private final StoredResults tables;
  private final List<PeriodFigures> named;
  private final PeriodFigures all;
  private final List<ClockHour> hours;

  public RecordingReport(Result result, StoredBeats beats) {
    this.result = result;
    this.beats = beats;
    summary = result.summary();
    tables = result.tables();
    named = PeriodFigures.of(result, summary.periods());
    all = named.get(0);
    hours = ClockHour.all(result);
  }

  public void write(Path folder, WaveformSample.Packed sample) throws IOException {
    Pages.write(folder.resolve(FILE), "recording.html", values("", "", sample), SCRIPTS);
  }

  /**
   * The page as the viewer serves it, which asks for each segment by the ids of its recording and
   * of this analysis.
   */
  public String served(String id, String analysis) throws IOException {
    return Pages.text(
        "recording.html", values(id, analysis, new WaveformSample.Packed(Map.of(), 0)), SCRIPTS);
  }

  /** The hash of a report's script, for the content security policy of a page that frames one. */
  public static String scriptHash() throws IOException {
    return Pages.scriptHash(SCRIPTS);
  }

  private Map<String, ?> values(String id, String analysis, WaveformSample.Packed sample) {
    Map<Integer, SegmentWaveforms> waveforms = sample.bySegment();
    Coverage coverage = all.coverage();
    CoverageMap days = CoverageMap.ofDays(WallClock.of(summary), hours, all.episodes());
    Map<String, Object> values = new HashMap<>(CoverageSection.values(coverage));
    values.put("served", !id.isEmpty());
    values.put("purposeName", summary.settings().output().purpose().text());
    values.put("filtered", true);
    values.put("queued", false);
    values.put("link", "");
    values.put(
        "episodes",
        all.episodes().stream()
            .limit(MOST_EPISODES)
            .map(e -> CoverageSection.episode(e, summary))
            .toList());
    values.put(
        "moreEpisodes",
        all.episodes().size() > MOST_EPISODES ? all.episodes().size() - MOST_EPISODES : "");
    values.put("severalHours", hours.size() > 1);
    IntervalPlots intervals = IntervalPlots.of(tables, beats);
    values.put(
        "spectra",
        intervals.spectrumWindows() == 0
            ? ""
            : Text.count(intervals.spectrumWindows(), "five-minute window"));
    values.put("hasDays", days != null);
    values.put("hasBeats", beats.seconds().length > 2);
    values.put(
        "changes",
        tables.candidates().size() < 2
            ? ""
            : Text.count(requireNonNull(coverage.channelChanges()), "time"));
    values.put("title", summary.name());
    values.put("start", summary.startTime() == null ? "" : at(0));
    values.put("duration", Wording.duration(summary.durationS()));
    values.put("judged", coverage.segments() > 0);
    values.put("usable", Wording.amount(coverage.usable(), coverage));
    values.put("segments", Text.count(coverage.segments(), "whole 10-second segment"));
    values.put(
        "gap",
        all.longestGapS() == 0
            ? ""
            : Wording.duration((double) all.longestGapS())
                + ", and starts at "
                + at((double) all.longestGapStartS()));
    values.put("gapFragment", all.longestGapFragment());
    values.put("warnings", summary.warnings());
    values.put("periods", periods().values());
    values.put("hasPeriods", named.size() > 1);
    values.put("hours", hours.stream().map(this::row).toList());
    values.put(
        "worst",
        Stream.ofNullable(ClockHour.worst(hours))
            .filter(hour -> hour.usable() < hour.segments())
            .map(this::row)
            .toList());
    values.put("channels", channels().values());
    values.putAll(HrvSection.values(tables.hrv().values(), all.agreement().hrvErrorPercent()));
    values.put("comparison", comparison());
    values.put(
        "sampled",
        id.isEmpty() && waveforms.size() < tables.reasons().length
            ? Text.count(waveforms.size(), "segment")
            : "");
    values.put("provenance", provenance());
    values.put(
        "data",
        Pages.embedded(
            new Data(
                new RecordingFacts(id, analysis, summary),
                SegmentColumns.VOCABULARY,
                SegmentColumns.of(result, 0, tables.reasons().length),
                summary.periods(),
                all.agreement(),
                days,
                intervals,
                sample.usualSize(),
                waveforms)));
    return values;
  }

  private String at(double seconds) {
    return WallClock.of(summary).moment(seconds);
  }

  private Map<String, String> row(ClockHour hour) {
    return Map.of(
        "from",
        at(hour.startSeconds()),
        "fragment",
        hour.fragment(),
        "recorded",
        Wording.segments(hour.segments()),
        "usable",
        Wording.segments(hour.usable()),
        "share",
        hour.share());
  }

  private Table periods() {
    Table table = new Table("Period", "Recorded", "Usable", "Share", "Longest gap");
    for (PeriodFigures row : named.subList(1, named.size())) {
      Coverage c = row.coverage();
      if (c.segments() > 0) {
        table.add(
            List.of(
                row.period(),
                Wording.segments(c.segments()),
                Wording.segments(c.usable()),
                Wording.share(c.usable(), c.segments()),
                Wording.duration((double) row.longestGapS())));
      }
    }
    return table;
  }

  /** After Table I of Lázaro et al. 2020. */
  private Table channels() {
    boolean compared = all.agreement().segments() > 0;
    Table table = new Table("Channel", "Selected");
    for (PeriodFigures period : named) {
      String during = named.size() == 1 ? "" : ", " + period.period();
      table
          .head()
          .addAll(
              compared
                  ? List.of("Usable" + during, "Accurate" + during)
                  : List.of("Usable" + during));
    }
    for (int c = 0; c <= tables.candidates().size(); c++) {
      String label = c < tables.candidates().size() ? tables.candidates().get(c).label() : null;
      List<String> row =
          new ArrayList<>(
              label == null
                  ? List.of(Wording.SELECTION, "")
                  : List.of(
                      label,
                      Wording.share(
                          all.coverage().selected().getOrDefault(label, 0L),
                          all.coverage().usable())));
      for (PeriodFigures period : named) {
        row.add(
            Wording.share(
                label == null
                    ? period.coverage().usable()
                    : period.coverage().usableByChannel().getOrDefault(label, 0L),
                period.coverage().segments()));
        if (compared) {
          Agreement agreement =
              label == null
                  ? period.agreement()
                  : period.agreementByChannel().getOrDefault(label, period.agreement());
          row.add(Wording.share(agreement.accurate(), agreement.usable()));
        }
      }
      table.add(row);
    }
    return table;
  }

  private List<Map<String, String>> comparison() {
    ReferenceComparison comparison = summary.reference();
    Agreement a = all.agreement();
    if (comparison == null || comparison.delayS() == null || comparison.driftPpm() == null) {
      return List.of();
    }
    return List.of(
        Map.of(
            "file", comparison.file(),
            "delay", Text.number(comparison.delayS(), 3),
            "drift", Text.number(comparison.driftPpm(), 0),
            "trusted", Text.count(a.segments(), "segment"),
            "ofUsable", Wording.share(a.accurate(), a.usable()),
            "ofAll", Wording.share(a.accurate(), a.segments())));
  }

  private List<?> provenance() {
    Summary.Used used = summary.settings();
    List<Map.Entry<String, String>> rows = new ArrayList<>();
    summary
        .input()
        .files()
        .forEach((file, hash) -> rows.add(Map.entry("Input " + file, "SHA-256 " + hash)));
    if (summary.reference() != null) {
      rows.add(
          Map.entry(
              "Reference " + summary.reference().file(),
              "SHA-256 " + summary.reference().sha256()));
    }
    rows.add(Map.entry("Model " + summary.model().name(), "SHA-256 " + summary.model().sha256()));
    rows.add(
        Map.entry(
            "Channels",
            used.ratesHz().entrySet().stream()
                .map(e -> e.getKey() + " at " + Text.number(e.getValue(), 3) + " Hz")
                .collect(Collectors.joining(", "))));
    rows.add(Map.entry("Settings", Wording.settings(used)));
    summary
        .versions()
        .forEach((part, version) -> rows.add(Map.entry("Version of " + part, version)));
    return rows.stream().map(row -> Map.of("item", row.getKey(), "text", row.getValue())).toList();
  }
}

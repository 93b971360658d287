package dev.leadwise.reports;

import dev.leadwise.features.signal.Window;
import dev.leadwise.reports.coverage.Episode;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A grid of usable shares over time, for {@code coverage-map.js}.
 *
 * @param cellSeconds the time that a column stands for
 */
record CoverageMap(int cellSeconds, List<Row> rows) {
  private static final int HOUR_SECONDS = 3600;
  private static final int MINUTE_SECONDS = 60;
  private static final int HOURS_A_DAY = 24;

  /** Up to this length, a map of hours would have too few columns to show anything. */
  private static final int MOST_MINUTES = 180;

  /**
   * A recording, or a day of one.
   *
   * @param link the page that a cell leads to
   * @param firstS when the first column starts, from the recording's start; may be negative
   * @param percents rounded down; -1 where nothing was recorded
   * @param heart the columns in which some segment may be the heart
   */
  record Row(String label, String link, long firstS, int[] percents, int[] heart) {}

  /** Recordings against the hours of their clocks, or against minutes if all of them are short. */
  static CoverageMap ofStudy(Study study, Function<Study.Entry, String> link) {
    boolean byMinute =
        study.entries().stream().allMatch(e -> e.minutes().length > 0 || e.hours().isEmpty());
    int cell = byMinute ? MINUTE_SECONDS : HOUR_SECONDS;
    return new CoverageMap(
        cell,
        study.entries().stream()
            .map(
                entry ->
                    row(
                        entry.name(),
                        link.apply(entry),
                        byMinute ? 0 : -ClockHour.secondsPastTheHour(entry.summary()),
                        byMinute ? entry.minutes() : percents(entry.hours()),
                        entry.figures().get(0).episodes(),
                        cell))
            .toList());
  }

  /** Days against hours. A recording with no clock starts at midnight. Null under a day. */
  static @Nullable CoverageMap ofDays(
      Summary summary, List<ClockHour> hours, List<Episode> episodes) {
    if (hours.size() < HOURS_A_DAY) {
      return null;
    }
    String start = summary.startTime();
    int firstHour =
        start == null
            ? 0
            : LocalDateTime.parse(start).plusSeconds(Window.SEGMENT_SECONDS / 2).getHour();
    int[] percents = percents(hours);
    List<Row> days = new ArrayList<>();
    for (int midnight = -firstHour; midnight < percents.length; midnight += HOURS_A_DAY) {
      long firstS = (long) midnight * HOUR_SECONDS - ClockHour.secondsPastTheHour(summary);
      days.add(
          row(
              Wording.day(start, (double) firstS + HOUR_SECONDS, days.size()),
              "",
              firstS,
              IntStream.range(midnight, midnight + HOURS_A_DAY)
                  .map(h -> h >= 0 && h < percents.length ? percents[h] : -1)
                  .toArray(),
              episodes,
              HOUR_SECONDS));
    }
    return new CoverageMap(HOUR_SECONDS, days);
  }

  static int[] minutes(StoredResults tables) {
    int each = MINUTE_SECONDS / Window.SEGMENT_SECONDS;
    int count = tables.wholeSegments();
    return IntStream.range(0, count > MOST_MINUTES * each ? 0 : (count + each - 1) / each)
        .map(
            m -> {
              int to = Math.min(count, (m + 1) * each);
              long usable =
                  Arrays.stream(tables.reasons(), m * each, to).filter(String::isEmpty).count();
              return (int) (100 * usable / (to - m * each));
            })
        .toArray();
  }

  private static int[] percents(List<ClockHour> hours) {
    return hours.stream().mapToInt(hour -> (int) (100 * hour.usable() / hour.segments())).toArray();
  }

  private static Row row(
      String label, String link, long firstS, int[] percents, List<Episode> episodes, int cell) {
    int[] heart =
        episodes.stream()
            .flatMapToInt(
                e ->
                    IntStream.rangeClosed(
                        (int) Math.floorDiv(e.startS() - firstS, cell),
                        (int) Math.floorDiv(e.endS() - 1 - firstS, cell)))
            .filter(column -> column >= 0 && column < percents.length)
            .distinct()
            .toArray();
    return new Row(label, link, firstS, percents, heart);
  }
}

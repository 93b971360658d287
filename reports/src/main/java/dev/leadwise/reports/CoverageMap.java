package dev.leadwise.reports;

import dev.leadwise.features.signal.Window;
import dev.leadwise.reports.coverage.Episode;
import dev.leadwise.reports.results.StoredResults;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A grid of usable shares over time, for {@code coverage-map.js}.
 *
 * @param cellSeconds the time that a column stands for
 * @param firstHour the first column's hour of the clock; null if the columns count from the start
 */
record CoverageMap(int cellSeconds, @Nullable Integer firstHour, List<Row> rows) {
  private static final int HOUR_SECONDS = 3600;
  private static final int MINUTE_SECONDS = 60;
  private static final int HOURS_A_DAY = 24;

  /** Up to this length, a map of hours would have too few columns to show anything. */
  private static final int MOST_MINUTES = 180;

  /**
   * A recording, or a day of one.
   *
   * @param link the page that a cell leads to
   * @param percents rounded down; -1 where nothing was recorded
   * @param edgesS the second of the recording at which each column starts, and the last one ends;
   *     empty for minutes, which all have one length
   * @param heart the columns in which some segment may be the heart
   */
  record Row(
      String label, String link, WallClock clock, int[] percents, int[] edgesS, int[] heart) {}

  /**
   * Recordings against the hours of the day, or against their minutes if all of them are short. A
   * recording with no clock starts at midnight.
   */
  static CoverageMap ofStudy(Study study, Function<Study.Entry, String> link) {
    List<Study.Entry> entries = study.entries();
    if (entries.stream().allMatch(e -> e.minutes().length > 0 || e.hours().isEmpty())) {
      return new CoverageMap(
          MINUTE_SECONDS, null, entries.stream().map(e -> ofMinutes(e, link.apply(e))).toList());
    }
    int firstHour =
        narrowestStart(entries.stream().map(Study.Entry::hours).filter(h -> !h.isEmpty()).toList());
    List<Row> rows = new ArrayList<>();
    for (Study.Entry entry : entries) {
      List<ClockHour> hours = entry.hours();
      int from = hours.isEmpty() ? 0 : columnStart(hours, firstHour);
      rows.add(
          ofHours(
              entry.name(),
              link.apply(entry),
              WallClock.of(entry.summary()),
              hours,
              from,
              hours.isEmpty() ? 0 : hourAfter(hours),
              entry.figures().get(0).episodes()));
    }
    boolean anyClock = entries.stream().anyMatch(e -> e.summary().startTime() != null);
    return new CoverageMap(HOUR_SECONDS, anyClock ? firstHour : null, rows);
  }

  /** The hour of the day from which the recordings fill the fewest columns. */
  private static int narrowestStart(List<List<ClockHour>> recordings) {
    return IntStream.range(0, HOURS_A_DAY)
        .boxed()
        .min(
            Comparator.comparingInt(
                first ->
                    recordings.stream()
                        .mapToInt(hours -> hourAfter(hours) - columnStart(hours, first))
                        .max()
                        .orElse(0)))
        .orElseThrow();
  }

  /** The last time, at or before a recording's start, at which the clock showed that hour. */
  private static int columnStart(List<ClockHour> hours, int hourOfDay) {
    int start = hours.get(0).hour();
    return start - Math.floorMod(start - hourOfDay, HOURS_A_DAY);
  }

  private static int hourAfter(List<ClockHour> hours) {
    return hours.get(hours.size() - 1).hour() + 1;
  }

  /** Days against hours. A recording with no clock starts at midnight. Null under a day. */
  static @Nullable CoverageMap ofDays(
      WallClock clock, List<ClockHour> hours, List<Episode> episodes) {
    if (hours.size() < HOURS_A_DAY) {
      return null;
    }
    List<Row> days = new ArrayList<>();
    for (int from = columnStart(hours, 0); from < hourAfter(hours); from += HOURS_A_DAY) {
      double midnightS = (double) from * HOUR_SECONDS - clock.startSecondOfDay();
      String day = Wording.day(clock.startTime(), midnightS + HOUR_SECONDS, days.size());
      days.add(ofHours(day, "", clock, hours, from, from + HOURS_A_DAY, episodes));
    }
    return new CoverageMap(HOUR_SECONDS, clock.startTime() == null ? null : 0, days);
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

  private static Row ofMinutes(Study.Entry entry, String link) {
    int[] edges =
        IntStream.rangeClosed(0, entry.minutes().length).map(m -> m * MINUTE_SECONDS).toArray();
    return new Row(
        entry.name(),
        link,
        WallClock.of(entry.summary()),
        entry.minutes(),
        new int[0],
        heartColumns(entry.figures().get(0).episodes(), edges));
  }

  /** The row for the clock's hours [from, to). An hour that the clock skips is an empty column. */
  private static Row ofHours(
      String label,
      String link,
      WallClock clock,
      List<ClockHour> hours,
      int from,
      int to,
      List<Episode> episodes) {
    int[] percents = new int[to - from];
    Arrays.fill(percents, -1);
    int[] edges = new int[percents.length + 1];
    for (ClockHour hour : hours) {
      int column = hour.hour() - from;
      if (column >= 0 && column < percents.length) {
        percents[column] = (int) (100 * hour.usable() / hour.segments());
      }
      if (column < percents.length) {
        Arrays.fill(
            edges, Math.max(0, column + 1), edges.length, hour.to() * Window.SEGMENT_SECONDS);
      }
    }
    return new Row(label, link, clock, percents, edges, heartColumns(episodes, edges));
  }

  private static int[] heartColumns(List<Episode> episodes, int[] edges) {
    return IntStream.range(0, edges.length - 1)
        .filter(
            c ->
                episodes.stream()
                    .anyMatch(
                        e -> Math.max(e.startS(), edges[c]) < Math.min(e.endS(), edges[c + 1])))
        .toArray();
  }
}

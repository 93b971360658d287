package dev.leadwise.reports;

import dev.leadwise.features.signal.Window;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.Summary;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An hour on a recording's clock, or the part of it that was recorded, as its segments [from, to).
 */
record ClockHour(int from, int to, long usable) {
  private static final int SEGMENTS = 3600 / Window.SEGMENT_SECONDS;

  /** A segment belongs to the hour that holds its middle. */
  static List<ClockHour> all(Result result) {
    int count = result.tables().wholeSegments();
    List<ClockHour> hours = new ArrayList<>();
    for (int first = -secondsPastTheHour(result.summary()) / Window.SEGMENT_SECONDS;
        first < count;
        first += SEGMENTS) {
      int from = Math.max(0, first);
      int to = Math.min(count, first + SEGMENTS);
      if (to > from) {
        hours.add(
            new ClockHour(
                from,
                to,
                Arrays.stream(result.tables().reasons(), from, to)
                    .filter(String::isEmpty)
                    .count()));
      }
    }
    return hours;
  }

  /** Of the recording's start, to the nearest segment. */
  static int secondsPastTheHour(Summary summary) {
    String start = summary.startTime();
    int second = start == null ? 0 : LocalDateTime.parse(start).toLocalTime().toSecondOfDay();
    return (second + Window.SEGMENT_SECONDS / 2)
        % 3600
        / Window.SEGMENT_SECONDS
        * Window.SEGMENT_SECONDS;
  }

  /**
   * The least usable, but no scrap at either end. Null unless there are two hours to choose from.
   */
  static @Nullable ClockHour worst(List<ClockHour> hours) {
    int fullest = hours.stream().mapToInt(ClockHour::segments).max().orElse(0);
    return hours.size() < 2
        ? null
        : Collections.min(
            hours.stream().filter(hour -> 2 * hour.segments() >= fullest).toList(),
            Comparator.comparingDouble(hour -> (double) hour.usable / hour.segments()));
  }

  int segments() {
    return to - from;
  }

  double startSeconds() {
    return (double) from * Window.SEGMENT_SECONDS;
  }

  String share() {
    return Wording.share(usable, segments());
  }

  /** What makes a report show it. */
  String fragment() {
    return "#t=" + from * Window.SEGMENT_SECONDS + "," + to * Window.SEGMENT_SECONDS;
  }
}

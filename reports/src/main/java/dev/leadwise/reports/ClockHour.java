package dev.leadwise.reports;

import dev.leadwise.features.signal.Window;
import dev.leadwise.reports.results.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An hour on a recording's clock, or the part of it that was recorded, as its segments [from, to).
 * An hour that daylight saving repeats counts as one hour of twice the length.
 *
 * @param hour counted from the midnight before the recording's start
 */
record ClockHour(int hour, int from, int to, long usable) {
  private static final int SECONDS = 3600;
  private static final int SEGMENTS = SECONDS / Window.SEGMENT_SECONDS;

  /** A segment belongs to the hour that holds its middle. */
  static List<ClockHour> all(Result result) {
    WallClock clock = WallClock.of(result.summary());
    long start = clock.startSecondOfDay();
    IntUnaryOperator hourOf =
        k ->
            (int)
                Math.floorDiv(
                    start + clock.advanceAt((2L * k + 1) * Window.SEGMENT_SECONDS / 2), SECONDS);
    int count = result.tables().wholeSegments();
    List<ClockHour> hours = new ArrayList<>();
    int to = 0;
    while (to < count) {
      int from = to;
      int hour = hourOf.applyAsInt(from);
      long usable = 0;
      for (; to < count && hourOf.applyAsInt(to) <= hour; to++) {
        usable += result.tables().reasons()[to].isEmpty() ? 1 : 0;
      }
      hours.add(new ClockHour(hour, from, to, usable));
    }
    return hours;
  }

  /**
   * The hour with the least usable data. Hours that were only partly recorded are skipped. Null
   * unless there are two to choose from.
   */
  static @Nullable ClockHour worst(List<ClockHour> hours) {
    int fullest = Math.min(SEGMENTS, hours.stream().mapToInt(ClockHour::segments).max().orElse(0));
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

  /** The URL fragment that makes a report show this hour. */
  String fragment() {
    return "#t=" + from * Window.SEGMENT_SECONDS + "," + to * Window.SEGMENT_SECONDS;
  }
}

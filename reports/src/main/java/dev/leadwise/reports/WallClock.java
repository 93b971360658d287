package dev.leadwise.reports;

import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.reports.results.Summary;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clock on the wall during a recording, for the pages and {@code clock.js}. It follows daylight
 * saving if the analysis had a time zone. With no start time, it shows the time from the start.
 */
public record WallClock(@Nullable String startTime, double durationS, List<Shift> shifts) {
  /**
   * From second {@code fromS} of the recording on, daylight saving has put the clock {@code aheadS}
   * ahead.
   */
  public record Shift(long fromS, long aheadS) {}

  public static WallClock of(Summary summary) {
    return of(summary.startTime(), summary.durationS(), summary.settings().reading().zone());
  }

  static WallClock of(@Nullable String startTime, double durationS, @Nullable ZoneId zone) {
    List<Shift> shifts = new ArrayList<>();
    if (startTime != null
        && zone != null
        && !LocalDateTime.parse(startTime).toLocalDate().equals(Recording.UNKNOWN_DATE)) {
      Instant start = LocalDateTime.parse(startTime).atZone(zone).toInstant();
      long ahead = 0;
      for (ZoneOffsetTransition change = zone.getRules().nextTransition(start);
          change != null && change.getInstant().isBefore(start.plusSeconds((long) durationS + 1));
          change = zone.getRules().nextTransition(change.getInstant())) {
        ahead += change.getDuration().toSeconds();
        long millis = Duration.between(start, change.getInstant()).toMillis();
        shifts.add(new Shift((millis + 999) / 1000, ahead));
      }
    }
    return new WallClock(startTime, durationS, shifts);
  }

  private long aheadAt(double seconds) {
    long ahead = 0;
    for (Shift shift : shifts) {
      ahead = seconds >= (double) shift.fromS ? shift.aheadS : ahead;
    }
    return ahead;
  }

  public String moment(double seconds) {
    return Wording.moment(startTime, seconds + (double) aheadAt(seconds));
  }

  /** The clock's seconds at the start, since the midnight before. */
  int startSecondOfDay() {
    return startTime == null ? 0 : LocalDateTime.parse(startTime).toLocalTime().toSecondOfDay();
  }

  /** How many seconds the clock has advanced, at that second of the recording. */
  long advanceAt(long seconds) {
    return seconds + aheadAt((double) seconds);
  }
}

package dev.leadwise.recordings.table;

import static java.util.Objects.requireNonNull;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.text.Timestamp;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes the changes of daylight saving out of local times. With no time zone it only notices them,
 * since an hour that is skipped cannot be told from an hour that was lost.
 */
final class DaylightSaving {
  private static final int HOUR = 3600;

  /**
   * How far from an hour a change may be, and how long after the full hour a device may make it.
   */
  private static final int SLACK_SECONDS = 60;

  private final @Nullable ZoneRules rules;
  private double previous = Double.NaN;

  /** What is taken off the local times. */
  private int shift;

  /** The offset from UTC at the row before, where the date is known. */
  private @Nullable ZoneOffset offset;

  /** Whether all rows so far lie in the hour that comes twice, and may be its second pass. */
  private boolean eitherPass = true;

  private final Set<Message> notes = new LinkedHashSet<>();

  DaylightSaving(@Nullable ZoneId zone) {
    rules = zone == null ? null : zone.getRules();
  }

  /**
   * The time on a clock that never changes, which agrees with the local one at the first row.
   *
   * @param local seconds since the midnight that begins {@code day}; the rows must come in order
   * @param day null where the file has no date, or one that is in doubt
   */
  double steady(double local, @Nullable LocalDate day) {
    // Clocks change on a full minute, so the rules need no look at every row.
    if (Math.floor(local / 60) != Math.floor(previous / 60)) {
      if (rules != null && day != null) {
        follow(rules, day.atStartOfDay().plusSeconds((long) Math.floor(local)), local - previous);
      } else {
        notice(local);
      }
    }
    previous = local;
    return local - shift;
  }

  private void follow(ZoneRules zone, LocalDateTime time, double step) {
    List<ZoneOffset> valid = zone.getValidOffsets(time);
    ZoneOffset before = offset;
    if (valid.isEmpty()) {
      notes.add(
          Message.of(
              "Some times lie in the hour that daylight saving skips. If the device's clock never changes, leave out %s.",
              Setting.TIME_ZONE));
      return;
    }
    ZoneOffset now =
        before == null
            ? valid.get(0)
            : Collections.min(
                valid,
                Comparator.comparingDouble(
                    o -> Math.abs(step - o.getTotalSeconds() + before.getTotalSeconds())));
    int change = before == null ? 0 : now.getTotalSeconds() - before.getTotalSeconds();
    if (change < 0 && valid.size() == 1 && step < SLACK_SECONDS) {
      // The times leave the repeated hour without having gone back.
      if (!eitherPass) {
        notes.add(
            Message.plain(
                "The times do not go back where daylight saving ends, and are followed as they are."));
      }
    } else if (change != 0) {
      apply(change);
    }
    eitherPass &= valid.size() > 1 && change == 0;
    offset = now;
  }

  /** A step of an hour that lands on a full hour of the night. */
  private void notice(double local) {
    double step = local - previous;
    long ofDay = Math.floorMod((long) Math.floor(local), (long) Timestamp.DAY_SECONDS);
    boolean change =
        Math.abs(Math.abs(step) - HOUR) < SLACK_SECONDS
            && ofDay % HOUR < SLACK_SECONDS
            && (ofDay < 5 * HOUR || ofDay >= 22 * HOUR);
    if (change && rules == null) {
      notes.add(
          Message.of(
              step > 0
                  ? "The clock jumps an hour forward, as it does when daylight saving begins, and that hour counts as missing. If none was lost, give the zone, as in %s."
                  : "The clock jumps an hour back, as it does when daylight saving ends. Give the zone, as in %s.",
              Setting.TIME_ZONE.withValue("Europe/Berlin")));
    } else if (change && !requireNonNull(rules).isFixedOffset()) {
      apply(step > 0 ? HOUR : -HOUR);
    }
  }

  private void apply(int change) {
    shift += change;
    notes.add(
        Message.of(
            "Daylight saving %s during the recording. Clock times in the results run on from its start, without the change.",
            change > 0 ? "begins" : "ends"));
  }

  void report(Warnings warnings) {
    notes.forEach(warnings::add);
  }
}

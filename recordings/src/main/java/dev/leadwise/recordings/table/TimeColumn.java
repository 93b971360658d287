package dev.leadwise.recordings.table;

import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's times come from.
 *
 * @param date a column of dates beside one of clock times
 * @param unitSeconds what one step of a numeric column or a counter is
 * @param zone where the recording was made, if the user has said
 */
record TimeColumn(Column column, @Nullable Column date, double unitSeconds, @Nullable ZoneId zone) {
  private static final double EPOCH_2001 = 1e9;
  private static final double EPOCH_2100 = 4.1e9;

  /** Days from a spreadsheet's day 0 to 1970. */
  private static final double SPREADSHEET_EPOCH_DAYS = 25_569;

  TimeColumn withUnit(double seconds) {
    return new TimeColumn(column, date, seconds, zone);
  }

  /** The time of the first row. One that is given in UTC stays so, unless the zone is known. */
  @Nullable LocalDateTime start(List<String> row, Consumer<String> warn) {
    if (column.kind() == TableHeader.Kind.TIME) {
      Timestamp time = Timestamp.parse(text(row));
      if (time == null) {
        return null;
      }
      if (Timestamp.dates(time.date()).size() > 1) {
        warn.accept(
            "The date %s can be read with the day or the month first, so the results have no clock times. Write it as year-month-day."
                .formatted(time.date()));
      }
      return time.momentIn(zone);
    }
    double value = column.value(row);
    if (countsDays() && value < 1) {
      return new Timestamp(
              "", Math.rint(value * unitSeconds * 1e3) / 1e3, null, Timestamp.DAY_SECONDS)
          .moment();
    }
    double seconds = (value - (countsDays() ? SPREADSHEET_EPOCH_DAYS : 0)) * unitSeconds;
    boolean epoch = column.use() == Column.Use.TIME && seconds > EPOCH_2001 && seconds < EPOCH_2100;
    return epoch
        ? LocalDateTime.ofInstant(
            Instant.ofEpochMilli(Math.round(seconds * 1e3)),
            zone == null || countsLocalTime() ? ZoneOffset.UTC : zone)
        : null;
  }

  private boolean countsDays() {
    return column.use() == Column.Use.TIME && unitSeconds == Timestamp.DAY_SECONDS;
  }

  private boolean countsLocalTime() {
    return countsDays() || column.label().equals(RowSource.WALL_CLOCK);
  }

  private String text(List<String> row) {
    return date == null || column.cell(row).isEmpty()
        ? column.cell(row)
        : date.cell(row) + " " + column.cell(row);
  }

  /** Gives each row's time in seconds, NaN where it has none. The rows must come in order. */
  ToDoubleFunction<List<String>> reader(DaylightSaving saving) {
    if (column.kind() == TableHeader.Kind.TIME) {
      ClockReader clock = new ClockReader(saving);
      return row -> clock.seconds(Timestamp.parse(text(row)));
    }
    Unwrapper unwrapper = new Unwrapper(column.use() == Column.Use.COUNTER, countsDays());
    ToDoubleFunction<List<String>> counted =
        row -> unwrapper.apply(column.value(row)) * unitSeconds;
    if (!countsLocalTime()) {
      return counted;
    }
    LocalDate dayZero = LocalDate.ofEpochDay(countsDays() ? (long) -SPREADSHEET_EPOCH_DAYS : 0);
    return row -> {
      // To the microsecond, so that a full hour in a spreadsheet's days is not just short of one.
      double seconds = Math.rint(counted.applyAsDouble(row) * 1e6) / 1e6;
      boolean dated = seconds > EPOCH_2001 && seconds < 2 * EPOCH_2100;
      return Double.isNaN(seconds) ? seconds : saving.steady(seconds, dated ? dayZero : null);
    };
  }

  /** Counts on where a counter, a device's timer, or a spreadsheet's time of day overflows. */
  private static final class Unwrapper {
    private final boolean counter;
    private final boolean days;
    private double lowest = Double.POSITIVE_INFINITY;
    private double highest = Double.NEGATIVE_INFINITY;
    private double previous = Double.NaN;
    private double added;

    Unwrapper(boolean counter, boolean days) {
      this.days = days;
      this.counter = counter;
    }

    double apply(double value) {
      if (Double.isNaN(value)) {
        return value;
      }
      if (days && highest <= 1 && previous - value > 0.75) {
        added++;
      } else if (previous > value && value >= 0) {
        double power = 2 * Math.pow(2, Math.getExponent(highest));
        if (counter && previous - value > (highest - lowest) / 2) {
          // Unless the step back looks like a binary overflow, no rows are assumed to be lost.
          added +=
              power - previous + value < power / 2 && power - highest <= 3
                  ? power
                  : previous + 1 - value;
        } else if (!counter && power >= 0x1p16 && power - previous + value < power / 256) {
          added += power;
        }
      }
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
      previous = value;
      return value + added;
    }
  }

  /** Counts on through midnight, and through a change of zone. */
  private static final class ClockReader {
    private final DaylightSaving saving;
    private @Nullable LocalDate firstDay;
    private String date = "";
    private List<LocalDate> meanings = List.of();
    private double previous = Double.NaN;
    private double added;

    ClockReader(DaylightSaving saving) {
      this.saving = saving;
    }

    double seconds(@Nullable Timestamp time) {
      if (time == null || (time.date().isEmpty() && !date.isEmpty())) {
        return Double.NaN;
      }
      if (!time.date().equals(date)) {
        List<LocalDate> next = Timestamp.dates(time.date());
        if (next.isEmpty()) {
          return Double.NaN;
        }
        // Of two ways to read the dates, the right one makes the smaller step.
        long days =
            meanings.stream()
                .flatMap(from -> next.stream().map(to -> ChronoUnit.DAYS.between(from, to)))
                .min(Comparator.comparingLong(Math::abs))
                .orElse(0L);
        added += (double) days * Timestamp.DAY_SECONDS;
        firstDay = date.isEmpty() && next.size() == 1 ? next.get(0) : firstDay;
        date = time.date();
        meanings = next;
      } else if (date.isEmpty()
          && Math.abs(previous - time.seconds()) > 0.75 * time.wrapSeconds()) {
        added += Math.copySign(time.wrapSeconds(), previous - time.seconds());
      } else if (previous > 12.9 * 3600
          && previous < 13 * 3600
          && time.seconds() >= 3600
          && time.seconds() < 1.1 * 3600) {
        // A twelve-hour clock that does not say which half of the day it is.
        added += Timestamp.DAY_SECONDS / 2.0;
      }
      previous = time.seconds();
      Integer offset = time.offsetSeconds();
      return offset == null ? saving.steady(added + previous, firstDay) : added + previous - offset;
    }
  }
}

package dev.leadwise.recordings.table;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Units;
import dev.leadwise.recordings.text.Timestamp;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a table's rows are placed in time.
 *
 * @param source null if the rows simply follow each other at the stated rate
 * @param steps in seconds
 * @param literal whether each timestamp is its sample's true time, and not a noisy reading of it
 * @param measured whether the rate comes from the timestamps
 */
record Timing(
    @Nullable TimeColumn source, TimestampSteps steps, boolean literal, boolean measured) {
  /**
   * The likely rates span a factor of 1000, so that exactly one of s, ms, µs and ns gives such a
   * rate.
   */
  private static final double LEAST_LIKELY_HZ = 4.9;

  private static final double MOST_LIKELY_HZ = 4900;
  private static final double[] UNITS = {1, 1e-3, 1e-6, 1e-9, Timestamp.DAY_SECONDS};
  private static final List<String> UNIT_NAMES =
      List.of("seconds", "milliseconds", "microseconds", "nanoseconds", "days");
  private static final double AGREEMENT = 0.05;

  /**
   * @param options the user's rate wins over a clock that it disagrees with
   */
  static Timing of(
      TableHeader header,
      List<Column> columns,
      ReadOptions options,
      String whyNoRate,
      Warnings warnings)
      throws InputException {
    double givenHz = options.rateHz();
    List<TimeColumn> times = timeColumns(columns, options.zone());
    double statedHz = Double.isNaN(givenHz) ? header.preamble().rateHz() : givenHz;
    List<Timing> clocks = new ArrayList<>();
    for (TimeColumn column : times) {
      clock(header, columns, column, statedHz).ifPresent(clocks::add);
    }
    // Takes the steadiest clock: a file often has the device's own times and a phone's.
    Timing clock =
        clocks.stream()
            .min(
                Comparator.comparingDouble(
                    c -> Math.rint(10 * c.steps.noise() / c.steps.step()) + c.steps.packetRows()))
            .orElse(null);
    if (clock != null) {
      double clockHz = 1 / clock.steps.step();
      boolean disagrees = Math.abs(clockHz / statedHz - 1) > AGREEMENT;
      if (!disagrees || Double.isNaN(givenHz)) {
        clock.explainUnit(warnings);
        if (disagrees) {
          warnings.add(
              Message.of(
                  "The file states %s Hz, but its times give %s Hz and are followed. Use %s if they are wrong.",
                  Text.number(statedHz, 3), Text.number(clockHz, 3), Setting.RATE));
        }
        return clock;
      }
      warnings.add(
          Message.of(
              "The recording's times give %s Hz. They are ignored, since %s says %s Hz.",
              Text.number(clockHz, 3), Setting.RATE, Text.number(givenHz, 3)));
    }
    if (Double.isNaN(statedHz)) {
      throw new InputException(
          Message.of(
                  "The sampling rate is unknown: %s.",
                  times.isEmpty()
                      ? whyNoRate
                      : "the column \""
                          + times.get(0).column().label()
                          + "\" does not advance as a time in any usual unit")
              .withAdvice("Give it with %s.", Setting.RATE));
    }
    Limits.checkRate(statedHz);
    Column counter =
        columns.stream().filter(c -> c.use() == Column.Use.COUNTER).findFirst().orElse(null);
    return new Timing(
        counter == null ? null : new TimeColumn(counter, null, 1 / statedHz, null),
        TimestampSteps.even(1 / statedHz),
        false,
        false);
  }

  static List<TimeColumn> timeColumns(List<Column> columns, @Nullable ZoneId zone) {
    Column date =
        columns.stream().filter(c -> c.kind() == TableHeader.Kind.DATE).findFirst().orElse(null);
    List<Column> times = columns.stream().filter(c -> c.use() == Column.Use.TIME).toList();
    // Beside a column that says it is the time, one that merely rises may count packets.
    Predicate<Column> certain = c -> c.kind() == TableHeader.Kind.TIME || c.heading().namesTime();
    return times.stream()
        .filter(c -> certain.test(c) || times.stream().noneMatch(certain))
        .map(c -> new TimeColumn(c, c.kind() == TableHeader.Kind.TIME ? date : null, 1, zone))
        .toList();
  }

  private static Optional<Timing> clock(
      TableHeader header, List<Column> columns, TimeColumn column, double statedHz) {
    List<List<String>> rows =
        withoutRepeats(
            header.rows().stream().filter(row -> !TableHeader.isEmpty(row)).toList(),
            column.column());
    double[] times =
        Samples.held(
            rows.stream().mapToDouble(column.reader(new DaylightSaving(column.zone()))).toArray());
    TimestampSteps steps = TimestampSteps.of(times);
    double unit =
        unitOf(column.column(), steps, times.length == 0 ? 0 : times[times.length - 1], statedHz);
    if (Double.isNaN(unit * steps.step())) {
      return Optional.empty();
    }
    boolean uneven =
        steps.packetRows() == 1 && steps.jitteredRows() == 1 && steps.noise() > 0.02 * steps.step();
    return Optional.of(
        new Timing(
            column.withUnit(unit),
            steps.times(unit),
            uneven && (steps.wanders() || explainsSignal(rows, columns, times)) && rises(times),
            true));
  }

  /** Rows that share a time are repeats if nearly all of them share their values too. */
  private static List<List<String>> withoutRepeats(List<List<String>> rows, Column time) {
    IntPredicate repeats =
        r ->
            r > 0
                && time.isSameIn(rows.get(r), rows.get(r - 1))
                && rows.get(r).equals(rows.get(r - 1));
    long shared =
        IntStream.range(1, rows.size())
            .filter(r -> time.isSameIn(rows.get(r), rows.get(r - 1)))
            .count();
    List<List<String>> distinct =
        IntStream.range(0, rows.size()).filter(repeats.negate()).mapToObj(rows::get).toList();
    return rows.size() - distinct.size() > 0.95 * (double) shared
            && 3 * distinct.size() > rows.size()
        ? distinct
        : rows;
  }

  private static double unitOf(Column column, TimestampSteps steps, double value, double statedHz) {
    double named = column.kind() == TableHeader.Kind.TIME ? 1 : namedUnit(column.heading());
    if (!Double.isNaN(named)) {
      return named;
    }
    if (!Double.isNaN(statedHz)) {
      OptionalDouble agreeing =
          Arrays.stream(UNITS)
              .filter(unit -> Math.abs(unit * steps.step() * statedHz - 1) < AGREEMENT)
              .findFirst();
      if (agreeing.isPresent() || !column.heading().namesTime()) {
        return agreeing.orElse(Double.NaN);
      }
    }
    // A column that rises by 1 may number the rows, and one that rises once a packet may count
    // packets.
    boolean counts =
        Math.abs(value) < 1e12
            && (steps.packetRows() == 1 || !column.heading().namesTime())
            && Math.abs(steps.step() * steps.packetRows() - 1) < 0.01;
    return counts
        ? Double.NaN
        : Arrays.stream(UNITS)
            .filter(
                unit ->
                    unit * steps.step() * LEAST_LIKELY_HZ <= 1
                        && unit * steps.step() * MOST_LIKELY_HZ > 1)
            .findFirst()
            .orElse(Double.NaN);
  }

  private static double namedUnit(ColumnHeading heading) {
    return Stream.concat(
            Stream.of(heading.unit()),
            Arrays.stream(ChannelLabels.wordsOf(heading.typeOrLabel()).split(" ", -1))
                .filter(word -> word.length() > 1))
        .mapToDouble(Units::seconds)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  private void explainUnit(Warnings warnings) {
    TimeColumn time = requireNonNull(source);
    Column column = time.column();
    boolean guessed =
        column.kind() != TableHeader.Kind.TIME && Double.isNaN(namedUnit(column.heading()));
    if (guessed && (time.unitSeconds() != 1 || !column.heading().namesTime())) {
      String unit =
          UNIT_NAMES.get(Arrays.stream(UNITS).boxed().toList().indexOf(time.unitSeconds()));
      warnings.add(
          Message.of(
              "\"%s\" is taken as the time in %s, which gives %s Hz. Use %s if that is wrong.",
              column.label(), unit, Text.number(1 / steps.step(), 1), Setting.RATE));
    }
  }

  private static boolean rises(double[] times) {
    return 50 * IntStream.range(1, times.length).filter(r -> times[r] <= times[r - 1]).count()
        < times.length;
  }

  /** Whether the signal is smoother at the stated times than at even ones. */
  private static boolean explainsSignal(
      List<List<String>> rows, List<Column> columns, double[] times) {
    double stated = 0;
    double even = 0;
    for (Column column :
        columns.stream().filter(c -> c.use() == Column.Use.SIGNAL).limit(3).toList()) {
      double[] x = rows.stream().mapToDouble(row -> column.value(row)).toArray();
      for (int r = 1; r < x.length - 1; r++) {
        double share = (times[r] - times[r - 1]) / (times[r + 1] - times[r - 1]);
        if (share > 0 && share < 1 && Double.isFinite(x[r - 1] + x[r] + x[r + 1])) {
          stated += Math.pow(x[r - 1] + share * (x[r + 1] - x[r - 1]) - x[r], 2);
          even += Math.pow((x[r - 1] + x[r + 1]) / 2 - x[r], 2);
        }
      }
    }
    return stated < 0.97 * even;
  }

  /** With its clock times in the zone that the file states, if it states one. */
  Timing shownIn(@Nullable ZoneId zone) {
    return source == null || zone == null
        ? this
        : new Timing(
            new TimeColumn(source.column(), source.date(), source.unitSeconds(), zone),
            steps,
            literal,
            measured);
  }

  Timing withStep(double seconds) {
    return new Timing(source, steps.withStep(seconds), literal, measured);
  }
}

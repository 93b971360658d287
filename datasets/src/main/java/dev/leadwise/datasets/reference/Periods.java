package dev.leadwise.datasets.reference;

import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.Timestamp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Named stretches, such as bed and day, for one recording or many: a table of {@code period},
 * {@code start}, {@code end} and perhaps {@code record}.
 */
public final class Periods {
  public static final Periods NONE = new Periods(List.of(), Map.of(), false, ZoneOffset.UTC);

  /** The name of the period that holds everything. */
  public static final String ALL = "all";

  /** A period's stretch of one recording, in seconds from its start. A period may have several. */
  public record Span(String period, double startS, double endS) {}

  private enum Kind {
    ELAPSED,
    /** A time of day, on every day. */
    DAILY,
    DATED
  }

  /**
   * Seconds since the recording's start, since midnight, or since 1970 on the recording's clock.
   */
  private record Time(Kind kind, double seconds) {}

  private record Row(String record, String period, Time start, Time end) {}

  /** In a recording this long, numbers such as 630 more likely mean times of day than seconds. */
  private static final double LONG_RECORDING_SECONDS = 4 * 3600;

  private final List<Row> rows;

  /** The indexes of the rows that name each recording, and under "" of those that name none. */
  private final Map<String, List<Integer>> byRecord;

  /** Whether every row has plain numbers that could be hours and minutes. */
  private final boolean likeClock;

  private final ZoneId zone;

  private Periods(
      List<Row> rows, Map<String, List<Integer>> byRecord, boolean likeClock, ZoneId zone) {
    this.rows = rows;
    this.byRecord = byRecord;
    this.likeClock = likeClock;
    this.zone = zone;
  }

  /**
   * With clock times that follow the zone's daylight saving. Null means a clock that never changes.
   */
  public Periods in(@Nullable ZoneId other) {
    return new Periods(rows, byRecord, likeClock, other == null ? ZoneOffset.UTC : other);
  }

  public static Periods read(Path path) throws IOException {
    PeriodLimits.checkSize(path);
    PeriodLimits limits = new PeriodLimits();
    SideTable table = new SideTable(path, "period");
    String recordColumn = table.has("recording") ? "recording" : "record";
    List<Row> rows = new ArrayList<>();
    for (int r = 0; r < table.rows(); r++) {
      Row row =
          new Row(
              table.has(recordColumn) ? Text.composed(table.text(r, recordColumn)) : "",
              Text.printable(table.text(r, "period")),
              time(table, r, "start"),
              time(table, r, "end"));
      check(table, r, row);
      String exceeded = limits.add(row.record, row.period, row.start.kind == Kind.DAILY);
      if (exceeded != null) {
        throw table.fault(r, exceeded);
      }
      rows.add(row);
    }
    if (rows.isEmpty()) {
      throw new InputException("%s names no period.", path.getFileName());
    }
    List<ClockNumbers> numbers = clockNumbers(table);
    for (int r = 0; r < numbers.size(); r++) {
      if (numbers.get(r).lookLikeADay()) {
        throw timesOrSeconds(table, r);
      }
    }
    return new Periods(rows, byRecord(rows), !numbers.isEmpty(), ZoneOffset.UTC);
  }

  private static void check(SideTable table, int r, Row row) throws InputException {
    if (row.period.isEmpty() || row.period.equalsIgnoreCase(ALL)) {
      throw table.fault(r, "a period needs a name, and \"all\" is taken");
    }
    if (row.start.kind != row.end.kind) {
      throw table.fault(r, "start and end must both be seconds, times of day, or dates with times");
    }
    if (row.start.kind != Kind.DAILY && row.end.seconds <= row.start.seconds) {
      throw table.fault(
          r,
          "the end is not after the start"
              + (row.start.kind == Kind.ELAPSED
                  ? ". Plain numbers are seconds: write a time of day as 22:30"
                  : ""));
    }
    if (looksLikeSpreadsheetDays(row)) {
      throw table.fault(
          r,
          "as seconds, the period is shorter than a segment. If these are a spreadsheet's day numbers, format the cells as dates or times");
    }
    if (mayBeTimesOfDay(table, r, row)) {
      throw timesOrSeconds(table, r);
    }
  }

  private static InputException timesOrSeconds(SideTable table, int r) throws InputException {
    return table.fault(
        r,
        "%s to %s may be times of day or seconds. Write a time of day as 6:30, or name the columns start_s and end_s for seconds"
            .formatted(table.text(r, column(table, "start")), table.text(r, column(table, "end"))));
  }

  /** Those of every row, or none if a heading or any row shows that plain numbers are seconds. */
  private static List<ClockNumbers> clockNumbers(SideTable table) throws InputException {
    String start = column(table, "start");
    List<ClockNumbers> all = new ArrayList<>();
    for (int r = 0; r < table.rows(); r++) {
      ClockNumbers numbers =
          ClockNumbers.of(table.text(r, start), table.text(r, column(table, "end")));
      if (numbers == null || start.endsWith("_s")) {
        return List.of();
      }
      all.add(numbers);
    }
    return all;
  }

  /** A row may name a recording by its file, so it is listed under both. */
  private static Map<String, List<Integer>> byRecord(List<Row> rows) {
    Map<String, List<Integer>> index = new HashMap<>();
    for (int r = 0; r < rows.size(); r++) {
      String record = rows.get(r).record;
      index.computeIfAbsent(record, key -> new ArrayList<>()).add(r);
      String name = record.isEmpty() ? record : Inputs.nameIn(record);
      if (!name.isEmpty() && !name.equals(record)) {
        index.computeIfAbsent(name, key -> new ArrayList<>()).add(r);
      }
    }
    return index;
  }

  /** In the file's order. A recording's own rows replace the general ones of their periods. */
  private List<Row> rowsOf(String record) {
    List<Integer> own = byRecord.getOrDefault(record, List.of());
    Set<String> replaced = own.stream().map(r -> rows.get(r).period).collect(Collectors.toSet());
    return Stream.concat(
            own.stream(),
            byRecord.getOrDefault("", List.of()).stream()
                .filter(r -> !replaced.contains(rows.get(r).period)))
        .sorted()
        .map(rows::get)
        .toList();
  }

  /** A spreadsheet counts days from 1900, and has a time of day as a fraction of one. */
  private static boolean looksLikeSpreadsheetDays(Row row) {
    return row.start.kind == Kind.ELAPSED
        && row.end.seconds - row.start.seconds < Window.SEGMENT_SECONDS
        && (row.end.seconds <= 1 || (row.start.seconds > 36_000 && row.start.seconds < 55_000));
  }

  /** Such as 6.30 or 0630. Whole segments from the first 24 seconds are taken as they stand. */
  private static boolean mayBeTimesOfDay(SideTable table, int r, Row row) throws InputException {
    if (row.start.kind != Kind.ELAPSED || column(table, "start").endsWith("_s")) {
      return false;
    }
    boolean hours =
        row.end.seconds <= 24
            && (row.start.seconds % Window.SEGMENT_SECONDS != 0
                || row.end.seconds % Window.SEGMENT_SECONDS != 0);
    String times =
        table.text(r, column(table, "start")) + " " + table.text(r, column(table, "end"));
    return hours || times.matches("0\\d[0-5]\\d(\\d\\d)? .*");
  }

  private static String column(SideTable table, String name) {
    return Stream.of(name + "_s", name + "_time")
        .filter(c -> table.has(c) && !table.has(name))
        .findFirst()
        .orElse(name);
  }

  private static Time time(SideTable table, int row, String name) throws InputException {
    String column = column(table, name);
    String text = table.text(row, column);
    Timestamp time = Timestamp.parse(text);
    if (time == null) {
      return new Time(Kind.ELAPSED, table.number(row, column));
    }
    if (time.date().isEmpty()) {
      // Here, 22:30 is hours and minutes.
      Timestamp daily =
          time.wrapSeconds() == Timestamp.DAY_SECONDS
              ? time
              : Timestamp.parse(text.replaceFirst("(:\\d+)", "$1:00"));
      if (daily == null || daily.seconds() > Timestamp.DAY_SECONDS) {
        throw table.fault(row, "%s is no time of day".formatted(Text.excerpt(text)));
      }
      return new Time(Kind.DAILY, daily.seconds());
    }
    LocalDateTime moment = time.moment();
    if (moment == null) {
      throw table.fault(
          row,
          "the date of \"%s\" is in doubt. Write it as year-month-day"
              .formatted(Text.excerpt(text)));
    }
    return new Time(Kind.DATED, secondsOf(moment));
  }

  private static double secondsOf(LocalDateTime moment) {
    return (double) moment.toInstant(ZoneOffset.UTC).toEpochMilli() / 1000;
  }

  /** Warns of the rows whose record is none of the recordings with these names. */
  public List<String> unmatched(Stream<String> names) {
    return RecordNames.unmatched(
        "The periods file",
        rows.stream().map(Row::record),
        names.map(Text::composed).collect(Collectors.toSet()));
  }

  @Override
  public String toString() {
    return rows.toString();
  }

  /**
   * The stretches that lie in a recording. A row that names it comes before those that name none.
   */
  public List<Span> of(
      String name, @Nullable LocalDateTime start, double seconds, Consumer<String> warn) {
    List<Span> spans = new ArrayList<>();
    for (Row row : rowsOf(Text.composed(name))) {
      if (row.start.kind == Kind.ELAPSED) {
        spans.add(new Span(row.period, row.start.seconds, row.end.seconds));
      } else if (start == null) {
        warn.accept(
            "The period \"%s\" is given by the clock, and this recording has none."
                .formatted(row.period));
      } else if (row.start.kind == Kind.DATED) {
        spans.add(
            new Span(
                row.period, elapsed(start, row.start.seconds), elapsed(start, row.end.seconds)));
      } else {
        double length =
            row.end.seconds
                - row.start.seconds
                + (row.end.seconds <= row.start.seconds ? Timestamp.DAY_SECONDS : 0);
        double first =
            row.start.seconds + secondsOf(start.truncatedTo(ChronoUnit.DAYS).minusDays(1));
        DoubleStream.iterate(
                first, t -> elapsed(start, t) < seconds, t -> t + Timestamp.DAY_SECONDS)
            .forEach(
                t ->
                    spans.add(new Span(row.period, elapsed(start, t), elapsed(start, t + length))));
      }
    }
    List<Span> inside =
        spans.stream()
            .map(s -> new Span(s.period, Math.max(0, s.startS), Math.min(seconds, s.endS)))
            .filter(s -> s.endS > s.startS)
            .toList();
    if (inside.isEmpty() && !rows.isEmpty()) {
      warn.accept("No period of the periods file lies in this recording.");
    }
    if (likeClock && !inside.isEmpty() && start != null && seconds >= LONG_RECORDING_SECONDS) {
      warn.accept(
          "The periods' numbers are read as seconds, so they all lie in the first 40 minutes. Write a time of day as 7:00, or name the columns start_s and end_s for seconds.");
    }
    return inside;
  }

  /** The seconds that pass from the start until the clock shows that time. */
  private double elapsed(LocalDateTime start, double clockSeconds) {
    LocalDateTime then = LocalDateTime.ofEpochSecond((long) clockSeconds, 0, ZoneOffset.UTC);
    ZoneRules rules = zone.getRules();
    int change = rules.getOffset(then).getTotalSeconds() - rules.getOffset(start).getTotalSeconds();
    return clockSeconds - secondsOf(start) - change;
  }
}

package dev.leadwise.recordings.table;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.SampleSink;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Timestamp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Streams a table as a recording. The table is read twice: first to find its exact rate and its
 * length, and then for its samples.
 */
public final class TableRecording implements Recording {
  private static final int BLOCK_SAMPLES = 2048;

  private final List<Path> files;
  private final int blockRows;
  private final Warnings warnings = new Warnings();
  private final List<Channel> channels;
  private final List<IntegerWrap> wraps;
  private final List<Grid> grids = new ArrayList<>();
  private final @Nullable LocalDateTime start;
  private final double originSeconds;
  private final double seconds;
  private final double step;
  private final SampleRows rows;
  private final Clock clock;
  private final @Nullable EvenArray array;
  private SampleRows.@Nullable Row pending;
  private double reached;
  private double lastSeconds;
  private boolean ended;

  public TableRecording(Path path, RowSource source, ReadOptions options) throws IOException {
    this(
        Stream.concat(Stream.of(path), source.sidecars().stream()).toList(),
        source,
        source,
        options,
        BLOCK_SAMPLES);
  }

  /** The layout and the rate come from {@code first}, with which {@code all} starts. */
  TableRecording(
      List<Path> files, RowSource first, RowSource all, ReadOptions options, int blockRows)
      throws IOException {
    this.files = files;
    this.blockRows = blockRows;
    warnings.addAll(first.warnings());
    SampleTable table = SampleTable.of(first, all, warnings);
    TableHeader header = table.header();
    List<Column> columns = table.columns();
    List<Column> signals = columns.stream().filter(c -> c.use() == Column.Use.SIGNAL).toList();
    if (signals.isEmpty()) {
      throw new InputException("The table has only times and counters, and no signal.");
    }
    Timing timing = Timing.of(header, columns, options, first.whyNoRate(), warnings);
    Limits.checkRate(1 / timing.steps().step());
    array = EvenArray.of(table, signals, timing);
    wraps =
        array == null ? signals.stream().map(signal -> new IntegerWrap()).toList() : array.wraps();
    if (array != null) {
      step = array.step();
      seconds = array.seconds();
      originSeconds = timing.measured() ? array.originSeconds() : 0;
    } else {
      try (SampleRows survey = new SampleRows(table.first(), header, signals, timing)) {
        Clock trial = new Clock(survey, timing, signals.size());
        double last = 0;
        for (SampleRows.Row row = trial.next(); row != null; row = trial.next()) {
          last = row.seconds();
          for (int c = 0; c < wraps.size(); c++) {
            wraps.get(c).survey(row.values()[c]);
          }
        }
        survey.report(warnings);
        trial.report(warnings::add);
        step = timing.measured() ? trial.bestStep() : timing.steps().step();
        seconds = last + step;
        originSeconds = timing.measured() ? trial.firstStamp() : 0;
      }
    }
    double rateHz = Math.rint(1e6 / step) / 1e6;
    Limits.checkRate(rateHz);
    if (timing.measured()
        && (timing.literal() || timing.steps().noise() > Math.max(0.0011, step / 2))) {
      warnings.add(
          "The times are uneven, and give a rate of about %s Hz."
              .formatted(Text.number(rateHz, 2)));
    }
    channels =
        Channel.withUniqueLabels(
            signals.stream()
                .map(
                    c ->
                        new Channel(
                            c.label(),
                            c.heading().unit(),
                            rateHz / c.rowsPerValue(),
                            c.heading().signalType()))
                .toList(),
            warnings::add);
    for (Column signal : signals) {
      wraps.get(grids.size()).decide(channels.get(grids.size()).label(), warnings::add);
      grids.add(
          new Grid(
              grids.size(),
              1 / step / signal.rowsPerValue(),
              timing.literal() || signal.rowsPerValue() > 1 ? 4.5 : 1.5));
    }
    start =
        start(
            header,
            columns,
            options.zone() == null ? timing.shownIn(first.zone()) : timing,
            options.zone());
    rows = new SampleRows(table.all(), header, signals, timing.withStep(step));
    clock = new Clock(rows, timing.withStep(step), signals.size());
  }

  /** From a column of dates and times, else from the clock in use, else from the preamble. */
  private @Nullable LocalDateTime start(
      TableHeader header, List<Column> columns, Timing timing, @Nullable ZoneId zone) {
    return Stream.concat(
            Timing.timeColumns(columns, zone).stream()
                .filter(c -> c.column().kind() == TableHeader.Kind.TIME),
            Stream.ofNullable(timing.source()))
        .distinct()
        .map(
            time ->
                time.start(
                    header.rows().stream()
                        .filter(row -> !time.column().isBlank(row))
                        .findFirst()
                        .orElse(List.of()),
                    warnings::add))
        .filter(Objects::nonNull)
        .findFirst()
        .map(time -> withDate(time, header.preamble().start()))
        .orElse(header.preamble().start());
  }

  /** A column of times of day takes its date from the preamble. */
  private static LocalDateTime withDate(LocalDateTime time, @Nullable LocalDateTime stated) {
    if (stated == null || !time.toLocalDate().equals(Recording.UNKNOWN_DATE)) {
      return time;
    }
    // The nearest day, since midnight may lie between the two.
    return time.plusDays(
        Math.round((double) ChronoUnit.SECONDS.between(time, stated) / Timestamp.DAY_SECONDS));
  }

  @Override
  public boolean readNext(SampleSink sink) throws IOException {
    if (array != null) {
      return array.readNext(sink);
    }
    if (ended) {
      return false;
    }
    reached += blockRows * step;
    SampleRows.Row row = pending == null ? clock.next() : pending;
    for (; row != null && row.seconds() < reached; row = clock.next()) {
      for (int c = 0; c < grids.size(); c++) {
        grids.get(c).add(row.seconds(), wraps.get(c).undo(row.values()[c]), sink);
      }
      lastSeconds = row.seconds();
    }
    pending = row;
    ended = row == null;
    for (Grid grid : grids) {
      if (ended) {
        grid.finish(lastSeconds, sink);
      } else {
        grid.settle(reached, sink);
      }
    }
    return true;
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public @Nullable LocalDateTime start() {
    return start;
  }

  @Override
  public double originSeconds() {
    return originSeconds;
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public List<Message> warnings() {
    return warnings.list();
  }

  public void warn(Message warning) {
    warnings.add(warning);
  }

  /**
   * The repairs to the whole of a live table, of which only the start was surveyed. Call it after
   * the last row.
   */
  public List<Message> repairs() throws InputException {
    Warnings repairs = new Warnings();
    rows.report(repairs);
    clock.report(repairs::add);
    return repairs.list();
  }

  @Override
  public double expectedSeconds() {
    return seconds;
  }

  @Override
  public void close() throws IOException {
    try (array) {
      rows.close();
    }
  }
}

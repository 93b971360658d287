package dev.leadwise.recordings.table;

import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.text.NumberRow;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks a table that has a packet of samples in each row: in columns such as ecg0 to ecg15, or as
 * a list in one cell. The row's other cells go with the packet's first sample.
 */
final class PacketRows {
  private static final Pattern NUMBERING = Pattern.compile("[ _.-]?[\\[(]?(\\d{1,9})[\\])]?$");
  private static final int SURVEYED_PACKETS = 20;
  private static final Pattern BETWEEN = Pattern.compile("[\\[\\](){},;|\\s]+");

  /** A column of the unpacked table, and its cells for one row of the packed one. */
  private record Field(ColumnHeading heading, Function<List<String>, List<String>> cells) {}

  private final TableHeader header;
  private final List<Field> fields;
  private final int size;

  private PacketRows(TableHeader header, List<Field> fields, int size) {
    this.header = header;
    this.fields = fields;
    this.size = size;
  }

  /** Null if the rows are no packets. */
  static @Nullable PacketRows find(
      TableHeader header, List<Column> columns, Consumer<String> warn) {
    List<Column> signals = columns.stream().filter(c -> c.use() == Column.Use.SIGNAL).toList();
    Collection<List<Column>> groups =
        signals.stream()
            // A program may have sorted the columns as text, with ecg10 before ecg2.
            .sorted(Comparator.comparingInt(PacketRows::number))
            .collect(
                Collectors.groupingBy(PacketRows::stem, LinkedHashMap::new, Collectors.toList()))
            .values();
    int size =
        groups.stream()
            .filter(group -> group.size() > 1 && Smoothness.holdsPackets(header, group))
            .mapToInt(List::size)
            .max()
            .orElse(0);
    List<Field> fields = new ArrayList<>();
    Set<Column> packed = new HashSet<>();
    for (List<Column> group : groups) {
      if (group.size() == size) {
        packed.addAll(group);
        fields.add(
            new Field(
                new ColumnHeading(stem(group.get(0)), group.get(0).heading().unit()),
                row -> samples(group, row)));
      }
    }
    // If the table has another signal column, a list more likely holds intervals between beats than
    // samples.
    List<Column> lists =
        (size > 0 ? Stream.<Column>empty() : columns.stream())
            .filter(c -> c.kind() == TableHeader.Kind.TEXT && holdsLists(header, c))
            .filter(c -> signals.isEmpty() || c.heading().namesSignal())
            .toList();
    size =
        lists.stream()
            .max(
                Comparator.<Column, Boolean>comparing(
                        c -> ChannelLabels.roleOf(c.label()) == Role.ECG)
                    .thenComparing(c -> listSize(header, c)))
            .map(c -> listSize(header, c))
            .orElse(size);
    for (Column column : lists) {
      if (listSize(header, column) == size) {
        packed.add(column);
        fields.add(new Field(column.heading(), row -> listed(column.cell(row))));
      } else {
        warn.accept(
            "%s is left out: its lists differ in length from the signal's, so it has another rate."
                .formatted(column.label()));
      }
    }
    for (Column column : columns) {
      if (!packed.contains(column) && column.kind() != TableHeader.Kind.TEXT) {
        fields.add(beside(column, size));
      }
    }
    return packed.isEmpty() ? null : new PacketRows(header, fields, size);
  }

  private static String stem(Column column) {
    String stem = NUMBERING.matcher(column.heading().label()).replaceFirst("");
    // The columns s0, s1 and so on hold samples, though "s" alone would be seconds.
    return ChannelLabels.namesTime(stem) ? "signal" : stem;
  }

  private static int number(Column column) {
    Matcher number = NUMBERING.matcher(column.heading().label());
    return number.find() ? Integer.parseInt(number.group(1)) : 0;
  }

  /** A short packet leaves its last cells empty. */
  private static List<String> samples(List<Column> group, List<String> row) {
    if (row instanceof NumberRow) {
      return new NumberRow(group.stream().mapToDouble(c -> c.value(row)).toArray());
    }
    int count = group.size();
    while (count > 0 && group.get(count - 1).cell(row).isEmpty()) {
      count--;
    }
    // An empty row is a whole packet that is missing.
    return group.stream().limit(count == 0 ? group.size() : count).map(c -> c.cell(row)).toList();
  }

  private static List<String> listed(String cell) {
    return BETWEEN.splitAsStream(cell).filter(value -> !value.isEmpty()).toList();
  }

  private static boolean holdsLists(TableHeader header, Column column) {
    return firstLists(header, column)
            .limit(3)
            .allMatch(
                values ->
                    values.size() > 1
                        && values.stream().anyMatch(Numbers::isNumber)
                        && values.stream().allMatch(v -> Numbers.isNumber(v) || Numbers.isBlank(v)))
        && listSize(header, column) > 0;
  }

  private static int listSize(TableHeader header, Column column) {
    return firstLists(header, column).limit(SURVEYED_PACKETS).mapToInt(List::size).max().orElse(0);
  }

  private static Stream<List<String>> firstLists(TableHeader header, Column column) {
    return header.rows().stream()
        .map(row -> listed(column.cell(row)))
        .filter(values -> !values.isEmpty());
  }

  /** A counter of packets becomes one of samples, so that it still shows what was lost. */
  private static Field beside(Column column, int size) {
    if (column.use() != Column.Use.COUNTER) {
      return new Field(
          column.heading(),
          row ->
              row instanceof NumberRow
                  ? new NumberRow(new double[] {column.value(row)})
                  : List.of(column.cell(row)));
    }
    return new Field(
        column.heading(),
        row -> {
          double first = size * column.value(row);
          return new NumberRow(IntStream.range(0, size).mapToDouble(k -> first + k).toArray());
        });
  }

  String description() {
    return "Each row is read as a packet of %s consecutive samples.".formatted(size);
  }

  Preamble preamble() {
    return new Preamble(
        fields.stream().map(Field::heading).toList(),
        header.preamble().rateHz(),
        header.preamble().start());
  }

  RowSource unpack(RowSource packets) {
    return () -> new Unpacked(packets.open());
  }

  private final class Unpacked implements Rows {
    private final Rows packets;
    private List<List<String>> packet = List.of();
    private boolean ofNumbers;
    private int length;
    private int next;
    private long read;

    Unpacked(Rows packets) {
      this.packets = packets;
    }

    @Override
    public @Nullable List<String> next() throws IOException {
      while (next == length) {
        List<String> row = packets.next();
        if (row == null) {
          return null;
        }
        if (read++ >= header.skipped() && !TableHeader.isComment(row)) {
          packet = fields.stream().map(field -> field.cells.apply(row)).toList();
          length = packet.get(0).size();
          ofNumbers = row instanceof NumberRow;
          next = 0;
        }
      }
      int sample = next++;
      if (ofNumbers) {
        double[] values = new double[packet.size()];
        Arrays.setAll(values, field -> ((NumberRow) packet.get(field)).number(sample));
        return new NumberRow(values);
      }
      return packet.stream().map(cells -> sample < cells.size() ? cells.get(sample) : "").toList();
    }

    @Override
    public long line() {
      return packets.line();
    }

    @Override
    public void close() throws IOException {
      packets.close();
    }
  }
}

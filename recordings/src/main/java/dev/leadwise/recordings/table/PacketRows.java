package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.text.Numbers;
import dev.leadwise.recordings.text.RowSource;
import dev.leadwise.recordings.text.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks a table that has a packet of samples in each row: in columns such as ecg0 to ecg15, or as
 * a list in one cell. The row's other cells go with the packet's first sample.
 */
final class PacketRows {
  private static final Pattern NUMBERING = Pattern.compile("[ _.-]?[\\[(]?(\\d{1,9})[\\])]?$");
  private static final Pattern BETWEEN = Pattern.compile("[\\[\\](){},;|\\s]+");

  /** A column of the unpacked table, and its cells for one row of the packed one. */
  private record Field(ColumnHeading heading, Function<List<String>, List<String>> cells) {}

  private final TableHeader head;
  private final List<Field> fields;
  private final int size;

  private PacketRows(TableHeader head, List<Field> fields, int size) {
    this.head = head;
    this.fields = fields;
    this.size = size;
  }

  /** Null if the rows are no packets. */
  static @Nullable PacketRows find(TableHeader head, List<Column> columns) {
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
            .filter(group -> group.size() > 1 && Smoothness.holdsPackets(head, group))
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
    for (Column column : size > 0 ? List.<Column>of() : columns) {
      // Beside a signal of its own, a list is more likely the intervals between beats.
      if (column.kind() == TableHeader.Kind.TEXT
          && (signals.isEmpty() || ChannelLabels.namesSignal(column.label()))
          && holdsLists(head, column)) {
        packed.add(column);
        fields.add(new Field(column.heading(), row -> listed(column.cell(row))));
        size = Math.max(size, listed(column.cell(head.rows().get(0))).size());
      }
    }
    for (Column column : columns) {
      if (!packed.contains(column) && column.kind() != TableHeader.Kind.TEXT) {
        fields.add(beside(column, size));
      }
    }
    return packed.isEmpty() ? null : new PacketRows(head, fields, size);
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

  private static boolean holdsLists(TableHeader head, Column column) {
    return head.rows().stream()
        .limit(3)
        .map(row -> listed(column.cell(row)))
        .allMatch(values -> values.size() > 1 && values.stream().allMatch(Numbers::isNumber));
  }

  /** A counter of packets becomes one of samples, so that it still shows what was lost. */
  private static Field beside(Column column, int size) {
    if (column.use() != Column.Use.COUNTER) {
      return new Field(column.heading(), row -> List.of(column.cell(row)));
    }
    return new Field(
        column.heading(),
        row -> {
          double first = size * column.numbers().parse(column.cell(row));
          return IntStream.range(0, size).mapToObj(k -> Text.number(first + k, 0)).toList();
        });
  }

  String description() {
    return "Each row is read as a packet of %s consecutive samples.".formatted(size);
  }

  Preamble preamble() {
    return new Preamble(
        fields.stream().map(Field::heading).toList(),
        head.preamble().rateHz(),
        head.preamble().start());
  }

  RowSource unpack(RowSource packets) {
    return () -> new Unpacked(packets.open());
  }

  private final class Unpacked implements Rows {
    private final Rows packets;
    private List<List<String>> packet = List.of();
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
        if (read++ >= head.skipped() && !TableHeader.isComment(row)) {
          packet = fields.stream().map(field -> field.cells.apply(row)).toList();
          length = packet.get(0).size();
          next = 0;
        }
      }
      int sample = next++;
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

package dev.leadwise.reports.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.leadwise.datasets.reference.Label;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.recordings.recording.Cells;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.text.Rows;
import dev.leadwise.recordings.text.TextTable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The text of a {@code labels.csv}, to which rows are added and from which they are taken. Every
 * other line stays as it was saved, and new ones follow its separator, encoding and line ends.
 */
final class LabelsText {
  /** The {@code group} of the rows that the viewer wrote, which alone it may change. */
  static final String GROUP = "leadwise-view";

  private static final List<String> COLUMNS =
      List.of("record", "channel", "start_s", "end_s", "label", "group", "cause");

  /** A multiple of ten, also as pandas saves it again. */
  private static final String SEGMENT_EDGE = "\\d{0,12}0(\\.0*)?";

  private final List<String> lines;
  private final Charset charset;
  private final char separator;
  private final String lineEnd;
  private final List<String> header = new ArrayList<>();
  private final List<Integer> headerLines = new ArrayList<>();
  private final Map<Integer, Label> ownByLine = new TreeMap<>();

  /** {@code saved} is empty, or a table that {@link Label#read} takes. */
  LabelsText(byte[] saved) throws IOException {
    byte[] bytes = saved.length > 0 ? saved : (String.join(",", COLUMNS) + "\n").getBytes(UTF_8);
    TextTable table = new TextTable(() -> new ByteArrayInputStream(bytes));
    charset = table.charset();
    separator = table.separator();
    String text = new String(bytes, charset);
    lineEnd = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
    lines = new ArrayList<>(text.replaceFirst("\u001a\\s*\\z", "").lines().toList());
    try (Rows rows = table.open()) {
      for (List<String> row = rows.next(); row != null; row = rows.next()) {
        note(row, (int) rows.line() - 1);
      }
    }
  }

  private void note(List<String> row, int line) {
    List<String> names =
        row.stream().map(cell -> ChannelLabels.wordsOf(cell).replace(' ', '_')).toList();
    if (header.isEmpty() && names.contains("record")) {
      header.addAll(names);
    }
    if (names.equals(header)) {
      headerLines.add(line);
    } else if (isOwn(row)) {
      ownByLine.put(
          line,
          new Label(
              Text.composed(cell(row, "record")),
              cell(row, "channel"),
              Double.parseDouble(cell(row, "start_s")),
              Double.parseDouble(cell(row, "end_s")),
              Text.folded(cell(row, "label")).equals("clean"),
              GROUP,
              Text.folded(cell(row, "label")).equals("clean")
                  ? null
                  : Cause.named(cell(row, "cause")).orElse(null)));
    }
  }

  /** A row to which the user has added a note, or whose times were edited, has become theirs. */
  private boolean isOwn(List<String> row) {
    return cell(row, "group").equals(GROUP)
        && !row.get(0).startsWith("# ")
        && cell(row, "start_s").matches(SEGMENT_EDGE)
        && cell(row, "end_s").matches(SEGMENT_EDGE)
        && (cell(row, "cause").isEmpty() || Cause.named(cell(row, "cause")).isPresent())
        && IntStream.range(0, row.size())
            .allMatch(
                c ->
                    row.get(c).isEmpty() || (c < header.size() && COLUMNS.contains(header.get(c))));
  }

  private String cell(List<String> row, String column) {
    int at = header.indexOf(column);
    return at >= 0 && at < row.size() ? Cells.unescape(row.get(at)) : "";
  }

  /** The rows that the viewer wrote, in their order. */
  List<Label> own() {
    return List.copyOf(ownByLine.values());
  }

  /** The file without those of its own rows, and with those new ones at its end. Only once. */
  byte[] edited(List<Label> removed, List<Label> added) throws IOException {
    require("group");
    if (added.stream().anyMatch(label -> label.cause() != null)) {
      require("cause");
    }
    StringWriter text = new StringWriter();
    for (int line = 0; line < lines.size(); line++) {
      if (!ownByLine.containsKey(line) || !removed.contains(ownByLine.get(line))) {
        text.append(lines.get(line)).append(lineEnd);
      }
    }
    try (CsvWriter csv =
        Cells.csv()
            .fieldSeparator(separator)
            .lineDelimiter(LineDelimiter.of(lineEnd))
            .build(text)) {
      added.forEach(label -> csv.writeRecord(header.stream().map(c -> valueOf(label, c)).toList()));
    }
    String all = text.toString();
    return all.getBytes(charset.newEncoder().canEncode(all) ? charset : UTF_8);
  }

  private void require(String column) {
    if (!header.contains(column)) {
      header.add(column);
      headerLines.forEach(line -> lines.set(line, lines.get(line) + separator + column));
    }
  }

  private static String valueOf(Label label, String column) {
    return switch (column) {
      case "record" -> Cells.escape(label.record());
      case "channel" -> Cells.escape(label.channel());
      case "start_s" -> Text.number(label.startSeconds(), 0);
      case "end_s" -> Text.number(label.endSeconds(), 0);
      case "label" -> label.clean() ? "clean" : "artifact";
      case "group" -> label.group();
      case "cause" -> Cause.text(label.cause());
      default -> "";
    };
  }
}

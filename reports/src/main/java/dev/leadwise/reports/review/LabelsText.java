package dev.leadwise.reports.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.LabelTable;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.recording.Cells;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.TextTable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The text of a {@code labels.csv}, to which rows are added and from which they are taken. Every
 * other line stays as it was saved, and new ones follow its separator, encoding and line ends.
 * Immutable.
 */
final class LabelsText {
  private final Path path;
  private final byte[] bytes;
  private final TextTable text;
  private final LabelTable table;

  /** {@code bytes} is empty for a file that does not exist yet. */
  LabelsText(Path path, byte[] bytes) throws IOException {
    this.path = path;
    this.bytes = bytes;
    try {
      text = new TextTable(() -> new ByteArrayInputStream(content()));
    } catch (InputException e) {
      throw new InputException("%s: %s", path.getFileName(), e.getMessage());
    }
    table = LabelTable.read(path, text);
  }

  private byte[] content() {
    return bytes.length > 0 ? bytes : (String.join(",", LabelTable.COLUMNS) + "\n").getBytes(UTF_8);
  }

  byte[] bytes() {
    return bytes;
  }

  boolean isOf(byte[] other) {
    return Arrays.equals(bytes, other);
  }

  LabelTable table() {
    return table;
  }

  /** The text with a recording's current rows. Throws unless reading it back gives those rows. */
  LabelsText with(RecordingRows rows) throws IOException {
    BitSet removed = new BitSet();
    rows.saved().stream()
        .map(RecordingRows.Entry::saved)
        .filter(Objects::nonNull)
        .forEach(row -> removed.set(row.line()));
    // The new rows, by the line that they are inserted before.
    Map<Integer, List<Label>> inserted = new HashMap<>();
    List<Label> pending = new ArrayList<>();
    for (RecordingRows.Entry entry : rows.entries()) {
      LabelTable.Row saved = entry.saved();
      if (saved == null) {
        pending.add(entry.label());
      } else {
        removed.clear(saved.line());
        if (!pending.isEmpty()) {
          inserted.put(saved.line(), pending);
          pending = new ArrayList<>();
        }
      }
    }
    List<Label> expected = new ArrayList<>();
    for (LabelTable.Row row : table.rows()) {
      expected.addAll(inserted.getOrDefault(row.line(), List.of()));
      if (!removed.get(row.line())) {
        expected.add(row.label());
      }
    }
    expected.addAll(pending);
    boolean withCause = expected.stream().anyMatch(label -> label.cause() != null);
    return checked(edited(removed, inserted, pending, withCause), expected);
  }

  private byte[] edited(
      BitSet removed, Map<Integer, List<Label>> inserted, List<Label> appended, boolean withCause)
      throws IOException {
    Charset charset = text.charset();
    String saved = new String(content(), charset);
    String lineEnd = saved.contains("\r\n") ? "\r\n" : saved.contains("\r") ? "\r" : "\n";
    // DOS programs end a file with Ctrl-Z.
    String trimmed = saved.stripTrailing();
    List<String> lines =
        new ArrayList<>(
            (trimmed.endsWith("\u001a") ? trimmed.substring(0, trimmed.length() - 1) : saved)
                .lines()
                .toList());
    List<String> header = new ArrayList<>(table.header());
    for (String column : withCause ? List.of("group", "cause") : List.of("group")) {
      if (!header.contains(column)) {
        header.add(column);
        table.headerLines().forEach(n -> lines.set(n, lines.get(n) + text.separator() + column));
      }
    }
    StringBuilder all = new StringBuilder(saved.length() + 256);
    for (int line = 0; line < lines.size(); line++) {
      if (inserted.containsKey(line)) {
        all.append(csv(inserted.get(line), header, lineEnd));
      }
      if (!removed.get(line)) {
        all.append(lines.get(line)).append(lineEnd);
      }
    }
    String whole = all.append(csv(appended, header, lineEnd)).toString();
    return whole.getBytes(charset.newEncoder().canEncode(whole) ? charset : UTF_8);
  }

  private String csv(List<Label> labels, List<String> header, String lineEnd) throws IOException {
    StringWriter out = new StringWriter();
    try (CsvWriter csv =
        Cells.csv()
            .fieldSeparator(text.separator())
            .lineDelimiter(LineDelimiter.of(lineEnd))
            .build(out)) {
      labels.forEach(
          label -> csv.writeRecord(header.stream().map(c -> valueOf(label, c)).toList()));
    }
    return out.toString();
  }

  private LabelsText checked(byte[] edited, List<Label> expected) throws IOException {
    String cause = "";
    try {
      LabelsText next = new LabelsText(path, edited);
      if (next.table.labels().equals(expected)) {
        return next;
      }
    } catch (InputException e) {
      cause = " " + e.getMessage();
    }
    throw new InputException(
        "The mark cannot be added to %s so that it reads back.%s Save that file as plain CSV with commas, or name another with %s.",
        path, cause, Setting.LABELS);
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

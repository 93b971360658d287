package dev.leadwise.datasets.reference;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.text.TextTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A {@code labels.csv} as it is written. This is the file's only reader.
 *
 * @param header the columns' names, spelt as in {@link #COLUMNS}
 * @param headerLines where the header stands, and where it is repeated; counted from 0
 */
public record LabelTable(List<String> header, List<Integer> headerLines, List<Row> rows) {
  public static final String FILE = "labels.csv";
  public static final List<String> COLUMNS =
      List.of("record", "channel", "start_s", "end_s", "label", "group", "cause");

  /**
   * A label and its place.
   *
   * @param line where it starts, counted from 0
   * @param annotated whether the row holds text that the label lacks, such as a note
   */
  public record Row(Label label, int line, boolean annotated) {}

  public static LabelTable read(Path path) throws IOException {
    return of(new SideTable(path, "record"));
  }

  /** {@code path} is what messages call the text. */
  public static LabelTable read(Path path, TextTable text) throws IOException {
    return of(new SideTable(path, () -> text, "record"));
  }

  private static LabelTable of(SideTable table) throws InputException {
    // Cached, since these columns hold few distinct words and folding is slow.
    Map<String, String> folded = new HashMap<>();
    List<Row> rows = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      String verdict = folded.computeIfAbsent(table.text(row, "label"), Text::folded);
      if (!verdict.equals("clean") && !verdict.equals("artifact")) {
        throw table.fault(
            row, "the label is \"%s\", not clean or artifact".formatted(Text.excerpt(verdict)));
      }
      // Text that names no cause of an artifact is the user's own note.
      String causeText =
          table.has("cause") ? folded.computeIfAbsent(table.text(row, "cause"), Text::folded) : "";
      Cause cause = causeText.isEmpty() ? null : Cause.named(causeText).orElse(null);
      Label label =
          new Label(
              Text.composed(table.text(row, "record")),
              table.text(row, "channel"),
              table.number(row, "start_s"),
              table.number(row, "end_s"),
              verdict.equals("clean"),
              table.has("group") ? table.text(row, "group") : "",
              verdict.equals("clean") ? null : cause);
      if (label.endSeconds() <= label.startSeconds()) {
        throw table.fault(row, "end_s is not after start_s");
      }
      boolean annotated =
          (cause == null && !causeText.isEmpty()) || table.hasTextOutside(row, COLUMNS);
      rows.add(new Row(label, (int) table.line(row) - 1, annotated));
    }
    return new LabelTable(
        table.columns(), table.headerLines().stream().map(n -> n.intValue() - 1).toList(), rows);
  }

  public List<Label> labels() {
    return rows.stream().map(Row::label).toList();
  }
}

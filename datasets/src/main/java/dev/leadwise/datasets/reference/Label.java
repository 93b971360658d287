package dev.leadwise.datasets.reference;

import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A row of {@code labels.csv}.
 *
 * @param group a stratum for reporting, never a subject; may be empty
 */
public record Label(
    String record,
    String channel,
    double startSeconds,
    double endSeconds,
    boolean clean,
    String group) {
  public static List<Label> read(Path path) throws IOException {
    SideTable table = new SideTable(path, "record");
    List<Label> labels = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      String verdict = Text.folded(table.text(row, "label"));
      if (!verdict.equals("clean") && !verdict.equals("artifact")) {
        throw table.fault(
            row, "the label is \"%s\", not clean or artifact".formatted(Text.excerpt(verdict)));
      }
      Label label =
          new Label(
              Text.composed(table.text(row, "record")),
              table.text(row, "channel"),
              table.number(row, "start_s"),
              table.number(row, "end_s"),
              verdict.equals("clean"),
              table.has("group") ? table.text(row, "group") : "");
      if (label.endSeconds <= label.startSeconds) {
        throw table.fault(row, "end_s is not after start_s");
      }
      labels.add(label);
    }
    return labels;
  }

  /** Whether the whole segment that starts then lies within the label. */
  public boolean holds(double segmentStartSeconds) {
    return segmentStartSeconds >= startSeconds
        && segmentStartSeconds + Window.SEGMENT_SECONDS <= endSeconds;
  }
}

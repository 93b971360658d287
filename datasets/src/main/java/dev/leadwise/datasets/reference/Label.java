package dev.leadwise.datasets.reference;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code labels.csv}.
 *
 * @param channel a candidate, or {@link #EVERY_CHANNEL}
 * @param group a stratum for reporting, never a subject; may be empty
 * @param cause of an artifact, where it is given
 */
public record Label(
    String record,
    String channel,
    double startSeconds,
    double endSeconds,
    boolean clean,
    String group,
    @Nullable Cause cause) {
  public static final String EVERY_CHANNEL = "*";

  public Label(
      String record,
      String channel,
      double startSeconds,
      double endSeconds,
      boolean clean,
      String group) {
    this(record, channel, startSeconds, endSeconds, clean, group, null);
  }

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
              table.has("group") ? table.text(row, "group") : "",
              cause(table, row, verdict));
      if (label.endSeconds <= label.startSeconds) {
        throw table.fault(row, "end_s is not after start_s");
      }
      labels.add(label);
    }
    return labels;
  }

  /** Any other text in that column is the user's own note. */
  private static @Nullable Cause cause(SideTable table, int row, String verdict)
      throws InputException {
    return table.has("cause") && verdict.equals("artifact")
        ? Cause.named(Text.folded(table.text(row, "cause"))).orElse(null)
        : null;
  }

  public boolean appliesTo(String candidate) {
    return channel.equals(candidate) || channel.equals(EVERY_CHANNEL);
  }

  /** Whether the whole segment that starts then lies within the label. */
  public boolean holds(double segmentStartSeconds) {
    return segmentStartSeconds >= startSeconds
        && segmentStartSeconds + Window.SEGMENT_SECONDS <= endSeconds;
  }
}

package dev.leadwise.app.viewer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.datasets.reference.Label;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.reports.review.LabelsFile;
import dev.leadwise.reports.review.Mark;
import dev.leadwise.reports.review.MarkedRecording;
import dev.leadwise.reports.review.StudyLabels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** Gives a page the marks of a recording, saves new ones, and undoes them. */
final class MarkRoutes {
  private static final int MOST_UNDOABLE = 10_000;

  /**
   * A label in force.
   *
   * @param except the channels that a label of every channel does not hold
   */
  record Row(
      String channel,
      Set<String> except,
      double startS,
      double endS,
      boolean clean,
      String cause) {}

  /**
   * A recording's labels after a request. No two hold the same segment of a candidate.
   *
   * @param change names what the request changed, for undoing it; empty if nothing
   */
  record Reply(String file, List<Row> rows, String change) {}

  private final StudyFolder folder;
  private final LabelsFile file;
  private final Map<String, LabelsFile.Change> undoable = new LinkedHashMap<>();

  /** The changes already undone, so that a page which retries is not refused. */
  private final Set<String> undone = new HashSet<>();

  MarkRoutes(StudyFolder folder, LabelsFile file) {
    this.folder = folder;
    this.file = file;
  }

  Reply list(ViewedStudy.Member member) throws IOException {
    return reply(member, "");
  }

  /** {@code marks} is an array of objects with channel, start_s, end_s, clean and cause. */
  synchronized Reply save(ViewedStudy.Member member, JsonNode marks) throws IOException {
    Summary summary = member.summary();
    StudyLabels names = new StudyLabels(List.of(), folder.known().summaries());
    if (names.isAmbiguous(summary)) {
      throw new InputException(
          "Two recordings of this study are named %s, and labels.csv cannot tell them apart. View this one's folder alone.",
          summary.name());
    }
    if (!marks.isArray()) {
      throw new RequestRefused(400, "The marks must be an array.");
    }
    MarkedRecording recording = names.target(summary);
    List<Mark> checked = new ArrayList<>();
    for (JsonNode mark : marks) {
      checked.add(checked(mark, summary, recording.candidates()));
    }
    LabelsFile.Change change = file.save(recording, checked);
    if (change.isEmpty()) {
      return list(member);
    }
    String id = UUID.randomUUID().toString();
    undoable.put(id, change);
    if (undoable.size() > MOST_UNDOABLE) {
      String oldest = undoable.keySet().iterator().next();
      undoable.remove(oldest);
      undone.remove(oldest);
    }
    return reply(member, id);
  }

  /** The status 410 says that it can never be undone. */
  synchronized Reply undo(ViewedStudy.Member member, String id) throws IOException {
    LabelsFile.Change change = undoable.get(id);
    if (change == null) {
      throw new RequestRefused(
          410, "That mark was made before this viewer started. Unmark the segment instead.");
    }
    if (!undone.contains(id) && !file.undo(change)) {
      throw new RequestRefused(410, "That mark has been changed since, so it is not undone.");
    }
    undone.add(id);
    return list(member);
  }

  private static Mark checked(JsonNode mark, Summary summary, List<String> candidates)
      throws RequestRefused {
    String channel = mark.path("channel").asText();
    if (!channel.equals(Label.EVERY_CHANNEL) && !candidates.contains(channel)) {
      throw new RequestRefused(
          400, "The recording has no candidate \"" + Text.excerpt(channel) + "\".");
    }
    double start = mark.path("start_s").asDouble(-1);
    double end = mark.path("end_s").asDouble(-1);
    if (!(start >= 0
        && start < end
        && end <= (double) summary.coverage().segments() * Window.SEGMENT_SECONDS
        && start % Window.SEGMENT_SECONDS == 0
        && end % Window.SEGMENT_SECONDS == 0)) {
      throw new RequestRefused(400, "A mark must cover whole segments of the recording.");
    }
    JsonNode clean = mark.path("clean");
    String cause = mark.path("cause").asText("");
    if (!(clean.isBoolean() || clean.isNull())
        || !(cause.isEmpty() || Cause.named(cause).isPresent())) {
      throw new RequestRefused(
          400, "clean must be true, false or null, and cause one that Leadwise knows.");
    }
    return new Mark(
        channel,
        (long) start,
        (long) end,
        clean.isNull() ? null : clean.asBoolean(),
        Cause.named(cause).orElse(null));
  }

  private Reply reply(ViewedStudy.Member member, String change) throws IOException {
    return new Reply(
        file.path().toString(),
        new StudyLabels(file.read(), folder.known().summaries())
            .of(member.summary()).all().stream()
                .map(
                    row ->
                        new Row(
                            row.channel(),
                            row.except(),
                            row.startSeconds(),
                            row.endSeconds(),
                            row.clean(),
                            Cause.text(row.cause())))
                .toList(),
        change);
  }
}

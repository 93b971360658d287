package dev.leadwise.reports.review;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.LabelTable;
import dev.leadwise.datasets.reference.Labels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One recording's rows of {@code labels.csv} in their order, as marks and undos change them. Only
 * the viewer's own rows are ever cut or removed. What is left of a cut row keeps its place, so a
 * change has no effect outside its stretch.
 */
final class RecordingRows {
  /** The {@code group} of the rows that the viewer wrote. */
  static final String GROUP = "leadwise-view";

  /**
   * A row, with its channel in the recording's spelling.
   *
   * @param own whether the viewer may change it
   * @param saved null if it is not in the file yet
   */
  record Entry(Label label, boolean own, LabelTable.@Nullable Row saved) {
    static Entry added(Label label) {
      return new Entry(label, true, null);
    }
  }

  /**
   * A mark that changed something.
   *
   * @param met the rows that it overlapped, in their order
   * @param shown what its stretch showed afterwards
   */
  record Step(Mark mark, List<Entry> met, List<Label> shown) {}

  private final MarkedRecording recording;
  private final List<Entry> saved;
  private List<Entry> entries = new ArrayList<>();

  RecordingRows(LabelTable table, MarkedRecording recording) {
    this.recording = recording;
    UnaryOperator<String> records = Labels.recordsAmong(recording.studyNames());
    UnaryOperator<String> channels = Labels.channelsAmong(recording.candidates());
    for (LabelTable.Row row : table.rows()) {
      Label written = row.label();
      if (records.apply(written.record()).equals(recording.name())) {
        String channel = channels.apply(written.channel());
        entries.add(
            new Entry(
                written.at(channel, written.startSeconds(), written.endSeconds()),
                isOwn(row),
                row));
      }
    }
    saved = List.copyOf(entries);
  }

  /**
   * Whether the viewer may change a row. It may not once the user has added a note or edited its
   * times.
   */
  private static boolean isOwn(LabelTable.Row row) {
    Label label = row.label();
    return label.group().equals(GROUP)
        && !row.annotated()
        && label.startSeconds() == label.firstEdgeSeconds()
        && label.endSeconds() == label.lastEdgeSeconds();
  }

  /** The rows as they were read. */
  List<Entry> saved() {
    return saved;
  }

  List<Entry> entries() {
    return entries;
  }

  /** Null if the stretch showed this already, and nothing was changed. */
  @Nullable Step apply(Mark mark) {
    List<Entry> marked = cut(mark);
    Boolean clean = mark.clean();
    if (clean != null) {
      marked.add(
          Entry.added(
              new Label(
                  recording.name(),
                  mark.channel(),
                  (double) mark.startSeconds(),
                  (double) mark.endSeconds(),
                  clean,
                  GROUP,
                  clean ? null : mark.cause())));
    }
    List<Label> shown = shown(marked, mark);
    if (shown.equals(shown(entries, mark))) {
      return null;
    }
    Step step = new Step(mark, entries.stream().filter(e -> mark.meets(e.label)).toList(), shown);
    entries = marked;
    return step;
  }

  /** False if the step's stretch no longer shows what the step left, and nothing was changed. */
  boolean undo(Step step) {
    if (!shown(entries, step.mark).equals(step.shown)) {
      return false;
    }
    entries = cut(step.mark.removal());
    // Each row goes back ahead of those that followed it, so that they overrule it as they did.
    int place = entries.size();
    for (int n = step.met.size() - 1; n >= 0; n--) {
      Entry row = step.met.get(n);
      if (row.own) {
        place = restore(row.label, step.mark, place);
      } else {
        int found =
            entries.subList(0, place).stream().map(Entry::label).toList().lastIndexOf(row.label);
        place = found < 0 ? place : found;
      }
    }
    return true;
  }

  /**
   * Puts back what a mark cut out of a row, and gives its new place. The row becomes one again if
   * its other parts are as they were left, and no other row meets them.
   */
  private int restore(Label row, Mark mark, int place) {
    List<Label> rest = outside(row, mark);
    List<Mark> stretches =
        rest.stream()
            .map(
                p ->
                    new Mark(
                        p.channel(), (long) p.startSeconds(), (long) p.endSeconds(), null, null))
            .toList();
    List<Entry> there =
        entries.stream().filter(e -> stretches.stream().anyMatch(s -> s.meets(e.label))).toList();
    boolean whole =
        there.size() == rest.size()
            && there.stream().filter(Entry::own).map(Entry::label).toList().containsAll(rest);
    Entry restored = Entry.added(whole ? row : mark.inside(row));
    entries.add(place, restored);
    if (whole) {
      entries.removeAll(there);
    }
    return entries.indexOf(restored);
  }

  /** The rows, without what the viewer's own say of the mark's stretch. */
  private List<Entry> cut(Mark mark) {
    List<Entry> left = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.own && mark.meets(entry.label)) {
        outside(entry.label, mark).forEach(part -> left.add(Entry.added(part)));
      } else {
        left.add(entry);
      }
    }
    return left;
  }

  private List<Label> outside(Label row, Mark mark) {
    Label inside = mark.inside(row);
    List<Label> parts = new ArrayList<>();
    if (row.startSeconds() < inside.startSeconds()) {
      parts.add(row.at(row.channel(), row.startSeconds(), inside.startSeconds()));
    }
    if (row.isOfEveryChannel() && !mark.isOfEveryChannel()) {
      recording.candidates().stream()
          .filter(other -> !other.equals(mark.channel()))
          .forEach(other -> parts.add(row.at(other, inside.startSeconds(), inside.endSeconds())));
    }
    if (inside.endSeconds() < row.endSeconds()) {
      parts.add(row.at(row.channel(), inside.endSeconds(), row.endSeconds()));
    }
    return parts;
  }

  /**
   * What each candidate shows within a mark's stretch, in a form that does not depend on how the
   * rows are divided. Only the viewer's own rows keep their group.
   */
  private List<Label> shown(List<Entry> rows, Mark mark) {
    List<Label> inForce =
        Labels.inForce(
            rows.stream()
                .filter(e -> mark.meets(e.label))
                .map(e -> mark.inside(withGroup(e.label, e.own ? GROUP : "")))
                .toList(),
            recording.candidates());
    List<Label> shown = new ArrayList<>();
    for (String candidate : recording.candidates()) {
      inForce.stream()
          .filter(label -> label.appliesTo(candidate))
          .map(l -> withGroup(l, l.group()).at(candidate, l.startSeconds(), l.endSeconds()))
          .sorted(Comparator.comparingDouble(Label::startSeconds))
          .forEachOrdered(label -> append(shown, label));
    }
    return shown;
  }

  private Label withGroup(Label row, String group) {
    return new Label(
        recording.name(),
        row.channel(),
        row.startSeconds(),
        row.endSeconds(),
        row.clean(),
        group,
        row.cause());
  }

  /** Joins it to the last one, if it goes on from there and says the same. */
  private static void append(List<Label> labels, Label next) {
    Label last = labels.isEmpty() ? null : labels.get(labels.size() - 1);
    if (last != null
        && last.equals(next.at(next.channel(), last.startSeconds(), next.startSeconds()))) {
      labels.set(
          labels.size() - 1, next.at(next.channel(), last.startSeconds(), next.endSeconds()));
    } else {
      labels.add(next);
    }
  }
}

package dev.leadwise.app.viewer;

import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.AuditReport;
import dev.leadwise.reports.Pages;
import dev.leadwise.reports.SegmentColumns;
import dev.leadwise.reports.SegmentPanel;
import dev.leadwise.reports.SortableCell;
import dev.leadwise.reports.Wording;
import dev.leadwise.reports.agreement.Agreement;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.reports.review.RandomSample;
import dev.leadwise.reports.review.ReviewQueue;
import dev.leadwise.reports.review.StudyLabels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The pages that only the viewer has: the list of recordings, and a queue. */
final class ViewerPages {
  private static final String HERE = "/dev/leadwise/app/viewer/";

  private ViewerPages() {}

  /** From the summaries alone, so that it is quick for any study. */
  static String study(ViewedStudy study, StudyLabels labels, Path labelsFile, List<String> warnings)
      throws IOException {
    List<ViewedStudy.Member> members = study.members();
    Coverage all =
        study.summaries().stream().map(Summary::coverage).reduce(Coverage.NONE, Coverage::plus);
    boolean graded = members.stream().anyMatch(member -> member.summary().coverage().graded());
    List<String> headings = new ArrayList<>(List.of("Length", "Usable"));
    headings.addAll(graded ? Wording.PURPOSE_HEADINGS : List.of());
    headings.addAll(List.of("May be the heart", "Warnings", "Marks"));
    Map<String, Object> values = new HashMap<>(AuditReport.failures(study.failures()));
    values.put("title", "Review of " + Text.count(members.size(), "recording"));
    values.put("share", Wording.share(all.usable(), all.segments()));
    values.put("usable", Wording.segments(all.usable()));
    values.put("recorded", Wording.segments(all.segments()));
    values.put("labels", labelsFile.toString());
    values.put("warnings", warnings);
    List<ReviewQueue> queues = List.of(ReviewQueue.values());
    values.put(
        "queues",
        queues.stream()
            .map(
                queue ->
                    Map.of(
                        "id", queue.id(),
                        "key", queues.indexOf(queue) + 1,
                        "name", queue.title(),
                        "description", queue.description(),
                        "size", sizeOf(queue, study, all)))
            .toList());
    values.put("headings", headings);
    values.put("rows", members.stream().map(member -> row(member, graded, labels)).toList());
    return Pages.text(HERE + "study.html", values, "audit.js", HERE + "study.js");
  }

  /** Empty where only the tables could tell. */
  private static String sizeOf(ReviewQueue queue, ViewedStudy study, Coverage all) {
    return switch (queue) {
      case HEART -> Text.count(all.mayBeHeart(), "segment");
      case THRESHOLD -> "";
      case REFERENCE -> {
        List<Agreement> compared =
            study.summaries().stream()
                .flatMap(summary -> Stream.ofNullable(summary.reference()))
                .flatMap(comparison -> Stream.ofNullable(comparison.agreement()))
                .toList();
        yield compared.isEmpty()
            ? "no reference was given"
            : Text.count(
                compared.stream().mapToLong(a -> a.usable() - a.accurate()).sum(), "segment");
      }
      case RANDOM -> Text.count(Math.min(RandomSample.SIZE, all.segments()), "segment");
    };
  }

  private static Map<String, ?> row(ViewedStudy.Member member, boolean graded, StudyLabels labels) {
    Coverage coverage = member.summary().coverage();
    List<SortableCell> cells = new ArrayList<>();
    cells.add(SortableCell.length(coverage));
    cells.add(SortableCell.share(coverage.usable(), coverage.segments()));
    cells.addAll(graded ? SortableCell.purposes(coverage) : List.of());
    cells.add(SortableCell.count(coverage.mayBeHeart(), member.reportLink() + "#episodes"));
    cells.add(SortableCell.count(member.summary().warnings().size(), ""));
    cells.add(SortableCell.count(labels.rowCount(member.summary()), ""));
    return Map.of("name", member.id(), "link", member.reportLink(), "cells", cells);
  }

  static String queue(ReviewQueue queue) throws IOException {
    return Pages.text(
        HERE + "queue.html",
        Map.of(
            "title",
            queue.title(),
            "description",
            queue.description(),
            "served",
            true,
            "filtered",
            false,
            "queued",
            true,
            "data",
            Pages.embedded(Map.of("queue", queue.id(), "words", SegmentColumns.VOCABULARY))),
        Stream.concat(
                SegmentPanel.SCRIPTS.stream(),
                Stream.of(HERE + "sample-mark.js", HERE + "queue.js"))
            .toArray(String[]::new));
  }
}

package dev.leadwise.app.viewer;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.reports.review.RandomSample;
import dev.leadwise.reports.review.ReviewQueue;
import dev.leadwise.reports.review.StudyLabels;
import dev.leadwise.reports.review.StudySegment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Finds the segments of a queue when it is first opened, from the tables alone. */
final class StudyQueues {
  /**
   * A queue as its page gets it.
   *
   * @param segments two numbers for each: a position in {@code recordings}, and the segment
   * @param first the position of the first segment that has no mark
   * @param faults the recordings whose tables could not be read
   */
  record Listing(List<String> recordings, int[] segments, int first, List<String> faults) {}

  private record Found(List<StudySegment> segments, List<String> faults) {}

  private final ViewedStudy study;
  private final Map<ReviewQueue, Found> found = new ConcurrentHashMap<>();

  StudyQueues(ViewedStudy study) {
    this.study = study;
  }

  Listing list(ReviewQueue queue, StudyLabels labels) {
    Found own = found.computeIfAbsent(queue, this::find);
    List<Summary> summaries = study.summaries();
    int first =
        IntStream.range(0, own.segments.size())
            .filter(
                n ->
                    labels
                        .of(summaries.get(own.segments.get(n).recording()))
                        .on(own.segments.get(n).segment())
                        .isEmpty())
            .findFirst()
            .orElse(0);
    return new Listing(
        study.members().stream().map(ViewedStudy.Member::id).toList(),
        own.segments.stream()
            .flatMapToInt(at -> IntStream.of(at.recording(), at.segment()))
            .toArray(),
        first,
        own.faults);
  }

  private Found find(ReviewQueue queue) {
    if (queue == ReviewQueue.RANDOM) {
      return new Found(RandomSample.of(study.summaries()), List.of());
    }
    Found all = new Found(new ArrayList<>(), new ArrayList<>());
    List<ViewedStudy.Member> members = study.members();
    for (int r = 0; r < members.size(); r++) {
      ViewedStudy.Member member = members.get(r);
      if (!queue.mayHoldAnyOf(member.summary())) {
        continue;
      }
      try {
        Result result =
            Result.checked(member.summary(), StoredResults.readWithoutCandidates(member.folder()));
        for (int k = 0; k < result.tables().wholeSegments(); k++) {
          if (queue.holds(result, k)) {
            all.segments.add(new StudySegment(r, k));
          }
        }
      } catch (IOException e) {
        all.faults.add(member.id() + " is left out. " + InputException.describe(e));
      }
    }
    return all;
  }
}

package dev.leadwise.app.viewer;

import dev.leadwise.flags.Flags;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.review.JudgedVerdict;
import dev.leadwise.reports.review.RandomSample;
import dev.leadwise.reports.review.RecordingLabels;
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
   * @param analysis the study's, and {@code analyses} each recording's
   * @param segments two numbers for each: a position in {@code recordings}, and the segment
   * @param faults the recordings whose tables could not be read
   */
  record Listing(
      String analysis,
      List<String> recordings,
      List<String> analyses,
      int[] segments,
      int marked,
      int first,
      List<String> faults) {}

  /**
   * How far a queue is done. In the random sample, only a mark that judges the verdict counts.
   *
   * @param first the position of the first segment that has no mark; 0 if all have one
   */
  record Progress(int marked, int first) {}

  private record Found(List<StudySegment> segments, List<String> faults) {}

  private final ViewedStudy study;
  private final Map<ReviewQueue, Found> found = new ConcurrentHashMap<>();
  private final Map<StudySegment, JudgedVerdict> sampledVerdicts = new ConcurrentHashMap<>();

  StudyQueues(ViewedStudy study) {
    this.study = study;
  }

  Listing list(ReviewQueue queue, StudyLabels labels) {
    Found own = found.computeIfAbsent(queue, this::find);
    Progress progress = progress(queue, labels);
    return new Listing(
        study.analysis(),
        study.members().stream().map(ViewedStudy.Member::id).toList(),
        study.members().stream().map(ViewedStudy.Member::analysis).toList(),
        own.segments.stream()
            .flatMapToInt(at -> IntStream.of(at.recording(), at.segment()))
            .toArray(),
        progress.marked,
        progress.first,
        own.faults);
  }

  Progress progress(ReviewQueue queue, StudyLabels labels) {
    List<StudySegment> segments = found.computeIfAbsent(queue, this::find).segments;
    List<ViewedStudy.Member> members = study.members();
    int marked = 0;
    int first = 0;
    for (int n = segments.size() - 1; n >= 0; n--) {
      StudySegment at = segments.get(n);
      ViewedStudy.Member member = members.get(at.recording());
      RecordingLabels own = labels.of(member.summary());
      if (!own.on(at.segment()).isEmpty()
          && (queue != ReviewQueue.RANDOM || isJudged(member, at, own, segments))) {
        marked++;
      } else {
        first = n;
      }
    }
    return new Progress(marked, first);
  }

  /** The tables are read once, for all of the recording's segments in the sample. */
  private boolean isJudged(
      ViewedStudy.Member member,
      StudySegment at,
      RecordingLabels labels,
      List<StudySegment> sample) {
    if (!sampledVerdicts.containsKey(at)) {
      try {
        StoredResults tables =
            Result.checked(member.summary(), StoredResults.read(member.folder())).tables();
        sample.stream()
            .filter(other -> other.recording() == at.recording())
            .forEach(
                other -> sampledVerdicts.put(other, JudgedVerdict.of(tables, other.segment())));
      } catch (IOException e) {
        // The page names the fault when it opens the segment.
        return false;
      }
    }
    JudgedVerdict verdict = sampledVerdicts.get(at);
    return verdict != null && verdict.judgement(labels).isPresent();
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
        all.faults.add(member.id() + " is left out. " + Flags.describe(e));
      }
    }
    return all;
  }
}

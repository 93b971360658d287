package dev.leadwise.training.evaluation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.beats.BeatPairs;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.reports.coverage.Coverage;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Scores single beats and intervals against reference beats, and whether the grade beats keeps its
 * promise. Segments with under two true beats do not count.
 */
final class PromiseScore {
  /** A beat this near to a boundary may belong to the neighbour, which may be rejected. */
  private static final double EDGE_SECONDS = 0.15;

  private long segments;
  private long promised;
  private long kept;
  private long intervals;
  private long given;
  private long givenRight;

  void add(ReferenceBeats reference, List<Verdict> verdicts) {
    double[] truth = reference.seconds();
    double[] trusted =
        verdicts.stream().flatMapToDouble(v -> Arrays.stream(v.beats().seconds())).toArray();
    double[] listed =
        verdicts.stream().flatMapToDouble(v -> Arrays.stream(v.beatSeconds())).toArray();
    int first = 0;
    for (Verdict verdict : verdicts) {
      double start = verdict.startSeconds();
      double end = start + Window.SEGMENT_SECONDS;
      double[] inside = reference.between(start, end);
      if (verdict.reason() != Reason.SHORT && inside.length >= 2 && reference.covers(start, end)) {
        segments++;
        intervals += inside.length - (inside[0] == truth[0] ? 1 : 0);
        if (verdict.grade().isAtLeast(Grade.BEATS)) {
          promised++;
          kept += isEveryBeatRight(reference, new ReferenceBeats(trusted), start) ? 1 : 0;
        }
        addIntervals(truth, listed, first, verdict.intervalSeconds());
      }
      first += verdict.beatSeconds().length;
    }
  }

  private static boolean isEveryBeatRight(
      ReferenceBeats truth, ReferenceBeats found, double start) {
    double from = start + EDGE_SECONDS;
    double to = start + Window.SEGMENT_SECONDS - EDGE_SECONDS;
    return BeatPairs.allMatch(truth.between(from, to), truth.seconds(), found.seconds())
        && BeatPairs.allMatch(found.between(from, to), found.seconds(), truth.seconds());
  }

  /** Of the listed beats from {@code first} on. One is right if it joins two true neighbours. */
  private void addIntervals(double[] truth, double[] listed, int first, double[] intervalSeconds) {
    IntUnaryOperator match =
        b -> b < 0 ? -1 : Arrays.binarySearch(truth, BeatPairs.partner(listed[b], listed, truth));
    for (int b = first; b < first + intervalSeconds.length; b++) {
      if (!Double.isNaN(intervalSeconds[b - first])) {
        int before = match.applyAsInt(b - 1);
        given++;
        givenRight += before >= 0 && match.applyAsInt(b) == before + 1 ? 1 : 0;
      }
    }
  }

  void putInto(ObjectNode figures) {
    figures
        .put("promise_kept", Coverage.percent(kept, promised))
        .put("promise_yield", Coverage.percent(kept, segments))
        .put("intervals_found", Coverage.percent(givenRight, intervals))
        .put("intervals_wrong", Coverage.percent(given - givenRight, given));
  }
}

package dev.leadwise.reports.coverage;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.Reason;
import dev.leadwise.inference.internal.pipeline.OutputChoice;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.models.Model;
import dev.leadwise.reports.results.StoredResults;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** Counts one recording's segments in their order, from verdicts or from stored tables. */
public final class CoverageCounter {
  private final List<String> candidates;
  private final long[] selected;
  private final long[] usableAlone;
  private final Map<Grade, Long> byPurpose = new EnumMap<>(Grade.class);
  private final Map<String, Long> reasons = new TreeMap<>();
  private final Map<String, Long> causes = new TreeMap<>();
  private final Map<String, Long> mayBeHeart = new TreeMap<>();
  private final List<Episode> episodes = new ArrayList<>();
  private long segments;
  private long usable;
  private long changes;
  private int lastSelected = -1;

  CoverageCounter(List<String> candidates, List<Grade> purposes) {
    this.candidates = candidates;
    selected = new long[candidates.size()];
    usableAlone = new long[candidates.size()];
    purposes.forEach(purpose -> byPurpose.put(purpose, 0L));
  }

  public CoverageCounter(Pipeline pipeline, Model model) {
    this(
        pipeline.candidateLabels(),
        model.grader().servesEveryPurpose() ? OutputChoice.PURPOSES : List.of(Grade.BEATS));
  }

  /** Counts a segment, unless it is a short tail. */
  public void add(Verdict verdict) {
    if (verdict.reason() != Reason.SHORT) {
      addOutcome(
          (long) verdict.startSeconds(),
          verdict.reasonText(),
          verdict.grade(),
          Cause.text(verdict.cause()));
      addCandidates(
          verdict.usable() ? candidates.indexOf(verdict.channel()) : -1,
          c -> verdict.channels().get(c).usable());
    }
  }

  void add(StoredResults tables, int segment) {
    addOutcome(
        (long) segment * Window.SEGMENT_SECONDS,
        tables.reasons()[segment],
        tables.grades()[segment],
        tables.causes()[segment]);
    addCandidates(
        tables.selected()[segment], c -> tables.candidates().get(c).reasons()[segment].isEmpty());
  }

  private void addOutcome(long startSeconds, String reason, Grade grade, String cause) {
    segments++;
    byPurpose.replaceAll((purpose, count) -> grade.isAtLeast(purpose) ? count + 1 : count);
    if (reason.isEmpty()) {
      usable++;
      return;
    }
    reasons.merge(reason, 1L, Long::sum);
    if (!cause.isEmpty()) {
      causes.merge(cause, 1L, Long::sum);
    }
    String kind = Episode.kindOf(reason, cause);
    if (!kind.isEmpty()) {
      mayBeHeart.merge(reason, 1L, Long::sum);
      int last = episodes.size() - 1;
      boolean continues =
          last >= 0
              && episodes.get(last).endS() == startSeconds
              && episodes.get(last).kind().equals(kind);
      long from = continues ? episodes.remove(last).startS() : startSeconds;
      episodes.add(new Episode(from, startSeconds + Window.SEGMENT_SECONDS, kind));
    }
  }

  private void addCandidates(int position, IntPredicate isUsable) {
    if (position >= 0) {
      selected[position]++;
      changes += lastSelected >= 0 && lastSelected != position ? 1 : 0;
      lastSelected = position;
    }
    for (int c = 0; c < usableAlone.length; c++) {
      usableAlone[c] += isUsable.test(c) ? 1 : 0;
    }
  }

  public Coverage coverage() {
    Map<String, Long> purposes = new LinkedHashMap<>();
    byPurpose.forEach((purpose, count) -> purposes.put(purpose.text(), count));
    return new Coverage(
        segments,
        usable,
        Coverage.percent(usable, segments),
        new TreeMap<>(reasons),
        byCandidate(selected),
        byCandidate(usableAlone),
        purposes,
        new TreeMap<>(causes),
        mayBeHeart.values().stream().mapToLong(Long::longValue).sum(),
        new TreeMap<>(mayBeHeart),
        changes);
  }

  public List<Episode> episodes() {
    return List.copyOf(episodes);
  }

  private Map<String, Long> byCandidate(long[] counts) {
    Map<String, Long> named = new LinkedHashMap<>();
    for (int c = 0; c < counts.length; c++) {
      named.put(candidates.get(c), counts[c]);
    }
    return named;
  }
}

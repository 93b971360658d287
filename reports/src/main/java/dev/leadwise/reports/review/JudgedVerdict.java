package dev.leadwise.reports.review;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.inference.Grade;
import dev.leadwise.reports.results.StoredResults;
import java.util.List;
import java.util.Optional;

/**
 * The verdict that a reviewer's marks are compared with in one segment.
 *
 * @param trusted whether the verdict is that every beat can be trusted, which is what "clean" says
 * @param channel the candidate that the verdict is about
 */
public record JudgedVerdict(int segment, boolean trusted, String channel) {
  public static JudgedVerdict of(StoredResults tables, int segment) {
    return new JudgedVerdict(
        segment,
        isTrusted(tables, segment),
        tables.candidates().get(judgedCandidate(tables, segment)).label());
  }

  /**
   * The position of the candidate that the verdict is about: the selected one, or else the one that
   * gave the grade {@code beats}, or else the one that is likeliest to be clean.
   */
  public static int judgedCandidate(StoredResults tables, int segment) {
    if (tables.selected()[segment] >= 0) {
      return tables.selected()[segment];
    }
    List<StoredResults.CandidateRows> candidates = tables.candidates();
    int likeliest = 0;
    for (int c = 0; c < candidates.size(); c++) {
      double pClean = candidates.get(c).pClean()[segment];
      if (isTrusted(tables, segment) && pClean == tables.pClean()[segment]) {
        return c;
      }
      // In thousandths, as the page shows it.
      if ((int) (1000 * pClean) > (int) (1000 * candidates.get(likeliest).pClean()[segment])) {
        likeliest = c;
      }
    }
    return likeliest;
  }

  private static boolean isTrusted(StoredResults tables, int segment) {
    return tables.grades()[segment].isAtLeast(Grade.BEATS);
  }

  /**
   * Whether the reviewer calls the segment clean; empty if no mark says. The judged candidate's
   * mark decides. A verdict that no channel is clean is also contradicted by a clean mark on any
   * other.
   */
  public Optional<Boolean> judgement(RecordingLabels labels) {
    if (!trusted && labels.on(segment).stream().anyMatch(Label::clean)) {
      return Optional.of(true);
    }
    return Optional.ofNullable(labels.on(segment, channel)).map(Label::clean);
  }
}

package dev.leadwise.reports;

import dev.leadwise.inference.internal.pipeline.OutputChoice;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.coverage.Episode;
import dev.leadwise.reports.results.Summary;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The values of {@code purposes.html} and {@code reasons.html}, which report and audit share. */
public final class CoverageSection {
  private CoverageSection() {}

  public static Map<String, ?> values(Coverage coverage) {
    return Map.of(
        "graded",
        coverage.graded(),
        "purposes",
        OutputChoice.PURPOSES.stream()
            .map(
                purpose ->
                    Map.of(
                        "purpose", purpose.text(),
                        "meaning", Wording.purpose(purpose),
                        "share", Wording.shareFor(purpose, coverage)))
            .toList(),
        "heart",
        coverage.mayBeHeart() == 0 ? false : Wording.amount(coverage.mayBeHeart(), coverage),
        "reasons",
        rows(coverage.noiseReasons(), Wording::meaning, coverage),
        "hasCauses",
        !coverage.noiseCauses().isEmpty(),
        "causes",
        rows(coverage.noiseCauses(), Wording::advice, coverage));
  }

  private static List<?> rows(Map<String, Long> counts, UnaryOperator<String> note, Coverage of) {
    return Wording.commonestFirst(counts)
        .map(
            e ->
                Map.of(
                    "name", e.getKey(),
                    "note", note.apply(e.getKey()),
                    "amount", Wording.amount(e.getValue(), of)))
        .toList();
  }

  static Map<String, String> episode(Episode episode, Summary summary) {
    return Map.of(
        "from", WallClock.of(summary).moment((double) episode.startS()),
        "length", Wording.duration((double) (episode.endS() - episode.startS())),
        "kind", episode.kind(),
        "fragment", episode.fragment());
  }
}

package dev.leadwise.reports.coverage;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.features.hrv.Hrv;
import dev.leadwise.features.signal.Window;
import dev.leadwise.reports.agreement.Agreement;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.StoredResults;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A count of a result's tables over one period. A segment belongs to the period that holds its
 * middle.
 *
 * @param longestGapS the longest run of segments that are not usable
 * @param hrvWindows those that have values, by their middle
 * @param agreementByChannel empty without a reference
 */
public record PeriodFigures(
    String period,
    Coverage coverage,
    List<Episode> episodes,
    long longestGapS,
    long longestGapStartS,
    long hrvWindows,
    Agreement agreement,
    Map<String, Agreement> agreementByChannel) {
  /** The URL fragment that makes a report show the longest gap. */
  public String longestGapFragment() {
    return "#t=" + longestGapStartS + "," + (longestGapStartS + longestGapS);
  }

  /** The period {@code all}, and then each named one. */
  public static List<PeriodFigures> of(Result result, List<Periods.Span> spans) {
    List<PeriodFigures> figures = new ArrayList<>(List.of(of(result, Periods.ALL, k -> true)));
    spans.stream()
        .collect(
            Collectors.groupingBy(Periods.Span::period, LinkedHashMap::new, Collectors.toList()))
        .forEach((period, own) -> figures.add(of(result, period, within(own, result.tables()))));
    return figures;
  }

  private static IntPredicate within(List<Periods.Span> spans, StoredResults tables) {
    BitSet segments = new BitSet();
    DoubleToIntFunction firstFrom =
        seconds ->
            (int)
                Math.max(
                    0,
                    Math.min(
                        tables.wholeSegments(), Math.ceil(seconds / Window.SEGMENT_SECONDS - 0.5)));
    spans.forEach(
        span ->
            segments.set(
                firstFrom.applyAsInt(span.startS()),
                firstFrom.applyAsInt(Math.max(span.startS(), span.endS()))));
    return segments::get;
  }

  private static PeriodFigures of(Result result, String period, IntPredicate included) {
    StoredResults tables = result.tables();
    int[] segments = IntStream.range(0, tables.wholeSegments()).filter(included).toArray();
    CoverageCounter counter =
        new CoverageCounter(tables.candidateLabels(), result.summary().coverage().purposes());
    long gap = 0;
    long longest = 0;
    long longestStart = 0;
    for (int i = 0; i < segments.length; i++) {
      String reason = tables.reasons()[segments[i]];
      counter.add(tables, segments[i]);
      gap = reason.isEmpty() ? 0 : i > 0 && segments[i - 1] == segments[i] - 1 ? gap + 1 : 1;
      longestStart = gap > longest ? segments[i] - gap + 1 : longestStart;
      longest = Math.max(longest, gap);
    }
    Agreement agreement = Agreement.of(tables, included, tables.heartRatesBpm());
    Map<String, Agreement> byChannel = new LinkedHashMap<>();
    if (agreement.segments() > 0) {
      tables
          .candidates()
          .forEach(
              c -> byChannel.put(c.label(), Agreement.of(tables, included, c.heartRatesBpm())));
    }
    long windows =
        tables.hrv().entrySet().stream()
            .filter(
                w ->
                    included.test(w.getKey() + Hrv.WINDOW_SECONDS / Window.SEGMENT_SECONDS / 2)
                        && !Double.isNaN(w.getValue()[0]))
            .count();
    return new PeriodFigures(
        period,
        counter.coverage(),
        counter.episodes(),
        longest * Window.SEGMENT_SECONDS,
        longestStart * Window.SEGMENT_SECONDS,
        windows,
        agreement,
        byChannel);
  }
}

package dev.leadwise.placement.survey;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Leads that were recorded together, and the share of segments in which one of them is usable. */
record JointCoverage(List<String> leads, double percent) {
  /** Bounds the search, at 2,024 triples for each site. */
  private static final int MOST_LEADS = 24;

  /**
   * The best set of that size among each site's best-ranked leads. A tie goes to the better ranks.
   */
  static Optional<JointCoverage> best(
      int size, List<String> ranked, List<RecordingSurvey> recordingSurveys) {
    return recordingSurveys.stream()
        .collect(Collectors.groupingBy(RecordingSurvey::site, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(
            atSite -> {
              Set<String> there =
                  atSite.stream()
                      .flatMap(recording -> recording.leads().stream())
                      .map(RecordingSurvey.Measured::name)
                      .collect(Collectors.toSet());
              return choices(
                      ranked.stream().filter(there::contains).limit(MOST_LEADS).toList(), size)
                  .map(leads -> new JointCoverage(leads, percent(leads, atSite)));
            })
        .min(
            Comparator.<JointCoverage>comparingDouble(joint -> -joint.percent)
                .thenComparingInt(joint -> joint.leads.stream().mapToInt(ranked::indexOf).sum()));
  }

  private static Stream<List<String>> choices(List<String> from, int size) {
    return size == 0
        ? Stream.of(List.of())
        : IntStream.range(0, from.size())
            .boxed()
            .flatMap(
                i ->
                    choices(from.subList(i + 1, from.size()), size - 1)
                        .map(
                            rest -> Stream.concat(Stream.of(from.get(i)), rest.stream()).toList()));
  }

  /** The mean over subjects. */
  private static double percent(List<String> leads, List<RecordingSurvey> recordingSurveys) {
    return recordingSurveys.stream()
        .collect(
            Collectors.groupingBy(
                RecordingSurvey::subject,
                TreeMap::new,
                Collectors.averagingDouble(
                    recording -> {
                      BitSet any = new BitSet();
                      recording.leads().stream()
                          .filter(lead -> leads.contains(lead.name()))
                          .forEach(lead -> any.or(lead.usable()));
                      return 100.0 * any.cardinality() / recording.segments();
                    })))
        .values()
        .stream()
        .mapToDouble(x -> x)
        .average()
        .orElseThrow();
  }
}

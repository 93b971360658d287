package dev.leadwise.reports;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.agreement.Agreement;
import dev.leadwise.reports.coverage.PeriodFigures;
import dev.leadwise.reports.results.HrvTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's figures across subjects. A subject's recordings are pooled. */
final class SubjectFigures {
  private static final int MOST_CANDIDATES = 24;

  private final Map<String, Collection<List<PeriodFigures>>> byPeriod;
  private final List<Channel> channels;

  /** A candidate, or with no label the selection. */
  private record Channel(@Nullable String label) {
    String name() {
      return label == null ? Wording.SELECTION : label;
    }

    boolean isIn(PeriodFigures figures) {
      return label == null || figures.coverage().usableByChannel().containsKey(label);
    }

    long usable(PeriodFigures figures) {
      return label == null
          ? figures.coverage().usable()
          : figures.coverage().usableByChannel().getOrDefault(label, 0L);
    }

    Agreement agreement(PeriodFigures figures) {
      return label == null
          ? figures.agreement()
          : figures.agreementByChannel().getOrDefault(label, figures.agreement());
    }
  }

  SubjectFigures(Study study) {
    byPeriod = study.bySubject();
    channels =
        Stream.concat(
                study.entries().stream()
                    .flatMap(e -> e.coverage().usableByChannel().keySet().stream())
                    .distinct()
                    .limit(MOST_CANDIDATES)
                    .map(Channel::new),
                Stream.of(new Channel(null)))
            .toList();
  }

  int subjects() {
    return byPeriod.getOrDefault(Periods.ALL, List.of()).size();
  }

  List<String> namedPeriods() {
    return byPeriod.keySet().stream().skip(1).toList();
  }

  /** After Table I of Lázaro et al. 2020. */
  Table channels(boolean compared) {
    Table table = new Table("Median (IQR)");
    for (String period : byPeriod.keySet()) {
      table.head().add("Usable, " + period);
      if (compared) {
        table.head().add("Accurate, " + period);
      }
    }
    for (Channel channel : channels) {
      List<String> row = new ArrayList<>(List.of(channel.name()));
      for (Collection<List<PeriodFigures>> period : byPeriod.values()) {
        row.add(Wording.spread(usablePercents(period, channel), 1, "%"));
        if (compared) {
          row.add(
              Wording.spread(
                  percents(
                      period,
                      channel,
                      f -> channel.agreement(f).accurate(),
                      f -> channel.agreement(f).usable()),
                  1,
                  "%"));
        }
      }
      table.add(row);
    }
    return table;
  }

  /** For each channel, a box from the first to the third quartile and a dot for each subject. */
  List<?> boxPlots() {
    List<Map<String, ?>> plots = new ArrayList<>();
    for (Channel channel : channels) {
      double[] x =
          usablePercents(byPeriod.getOrDefault(Periods.ALL, List.of()), channel)
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      if (x.length > 0) {
        double low = Samples.quantile(x, 0.25);
        plots.add(
            Map.of(
                "name", channel.name(),
                "low", Text.number(low, 1),
                "width", Text.number(Samples.quantile(x, 0.75) - low, 1),
                "median", Text.number(Samples.median(x), 1),
                "dots",
                    IntStream.range(0, x.length)
                        // Neighbours lie at different heights, so that equal values stay apart.
                        .mapToObj(i -> Map.of("x", Text.number(x[i], 1), "y", 7 + (i + 1) * 5 % 13))
                        .toList()));
      }
    }
    return plots;
  }

  private static DoubleStream usablePercents(
      Collection<List<PeriodFigures>> subjects, Channel channel) {
    return percents(subjects, channel, channel::usable, f -> f.coverage().segments());
  }

  private static DoubleStream percents(
      Collection<List<PeriodFigures>> subjects,
      Channel channel,
      ToLongFunction<PeriodFigures> part,
      ToLongFunction<PeriodFigures> whole) {
    return subjects.stream()
        .mapToDouble(
            own ->
                100.0
                    * (double) own.stream().filter(channel::isIn).mapToLong(part).sum()
                    / (double) own.stream().filter(channel::isIn).mapToLong(whole).sum());
  }

  /** After Table II: across subjects, of each subject's median error. */
  Table hrvErrors() {
    Table table = new Table("Median (IQR) of the error");
    table.head().addAll(byPeriod.keySet());
    for (String measure : HrvTable.MEASURES) {
      ToDoubleFunction<List<PeriodFigures>> error =
          own ->
              Samples.median(
                  own.stream()
                      .mapToDouble(
                          f -> f.agreement().hrvErrorPercent().getOrDefault(measure, Double.NaN))
                      .filter(Double::isFinite)
                      .toArray());
      table.add(
          Stream.concat(
                  Stream.of(Wording.measure(measure)),
                  byPeriod.values().stream()
                      .map(period -> Wording.spread(period.stream().mapToDouble(error), 2, "%")))
              .toList());
    }
    return table;
  }
}

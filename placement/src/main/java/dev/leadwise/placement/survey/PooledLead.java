package dev.leadwise.placement.survey;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.placement.measures.LeadMeasures;
import dev.leadwise.placement.measures.Measure;
import dev.leadwise.reports.coverage.Estimate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;

/** One lead across subjects. A subject with several recordings of it counts once, by their mean. */
public final class PooledLead {
  private static final double MAD_TO_SD = 1.4826;
  private static final double MOST_DEVIATIONS = 3;

  /** With fewer, two subjects that happen to agree would make an outlier of any other. */
  private static final int LEAST_SUBJECTS_FOR_OUTLIERS = 5;

  private record Seen(RecordingSurvey recording, RecordingSurvey.Measured lead) {}

  private final List<Seen> seen = new ArrayList<>();

  void add(RecordingSurvey recording, RecordingSurvey.Measured lead) {
    seen.add(new Seen(recording, lead));
  }

  public String name() {
    return seen.get(0).lead.name();
  }

  public @Nullable Double angleDeg() {
    return seen.get(0).lead.angleDeg();
  }

  String place() {
    return seen.get(0).lead.place();
  }

  Set<String> sites() {
    return seen.stream()
        .map(one -> one.recording.site())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  int subjects() {
    return (int) seen.stream().map(one -> one.recording.subject()).distinct().count();
  }

  private Map<String, Double> bySubject(
      Function<Seen, Map<Measure, Double>> source, Measure measure) {
    ToDoubleFunction<Seen> value = one -> source.apply(one).getOrDefault(measure, Double.NaN);
    return seen.stream()
        .filter(one -> Double.isFinite(value.applyAsDouble(one)))
        .collect(
            Collectors.groupingBy(
                one -> one.recording.subject(), TreeMap::new, Collectors.averagingDouble(value)));
  }

  private Map<String, Double> all(Measure measure) {
    return bySubject(one -> one.lead.measures().values(), measure);
  }

  /**
   * The values without outliers, which lie over three scaled MADs from the median (Escalona et al.
   * 2022). None is dropped if over half are equal, since every failure would then be an outlier.
   * Coverage keeps all its values.
   */
  Map<String, Double> kept(Measure measure) {
    Map<String, Double> values = all(measure);
    if (values.size() < LEAST_SUBJECTS_FOR_OUTLIERS) {
      return values;
    }
    double median = Samples.median(array(values.values()));
    double spread =
        MAD_TO_SD
            * Samples.median(
                values.values().stream().mapToDouble(x -> Math.abs(x - median)).toArray());
    values
        .values()
        .removeIf(
            x ->
                measure != Measure.COVERAGE_PERCENT
                    && spread > 0
                    && Math.abs(x - median) > MOST_DEVIATIONS * spread);
    return values;
  }

  int outliers(Measure measure) {
    return all(measure).size() - kept(measure).size();
  }

  public double mean(Measure measure) {
    return Samples.mean(array(kept(measure).values()));
  }

  Estimate interval(Measure measure) {
    return meanOf(kept(measure).values());
  }

  /** How much higher its SNR is than another lead's, on the subjects that have both. */
  Estimate leadOver(PooledLead other) {
    Map<String, Double> theirs = other.kept(Measure.SNR_DB);
    return meanOf(
        kept(Measure.SNR_DB).entrySet().stream()
            .filter(e -> theirs.containsKey(e.getKey()))
            .map(e -> e.getValue() - requireNonNull(theirs.get(e.getKey())))
            .toList());
  }

  private static Estimate meanOf(Collection<Double> values) {
    return Estimate.of(values.stream().map(List::of).toList(), drawn -> Samples.mean(array(drawn)));
  }

  /** The variation of the QRS amplitude across subjects, as in Table 4 of Zhu et al. 2019. */
  double variationPercent() {
    return LeadMeasures.variationPercent(array(kept(Measure.QRS_AMPLITUDE).values()));
  }

  /** Pearson's correlation with the reference across subjects; NaN with fewer than three. */
  double correlation(Measure measure) {
    Map<String, Double> reference = bySubject(one -> one.recording.reference(), measure);
    Map<String, Double> own = kept(measure);
    own.keySet().retainAll(reference.keySet());
    reference.keySet().retainAll(own.keySet());
    return own.size() < 3
        ? Double.NaN
        : new PearsonsCorrelation().correlation(array(own.values()), array(reference.values()));
  }

  /** The averaged beat of the recording with the median SNR. */
  double[] typicalBeat() {
    return seen.stream()
        .map(one -> one.lead.measures())
        .sorted(Comparator.comparingDouble(m -> m.values().getOrDefault(Measure.SNR_DB, 0.0)))
        .toList()
        .get(seen.size() / 2)
        .averagedBeat();
  }

  private static double[] array(Collection<Double> values) {
    return values.stream().mapToDouble(x -> x).toArray();
  }
}

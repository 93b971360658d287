package dev.leadwise.reports.agreement;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.hrv.Hrv;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.results.HrvTable;
import dev.leadwise.reports.results.StoredResults;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The device's figures compared with a reference's (Lázaro et al. 2020, sections II-E and II-F). A
 * heart rate is accurate within 10%. A figure is null where there is nothing to compare.
 *
 * @param segments those in which the reference is trusted
 * @param biasBpm the mean of device less reference, over the usable ones
 * @param sdBpm the SD of that; the limits of agreement are 1.96 of it either way
 * @param hrvErrorPercent the median relative error of each measure, over the windows that both have
 */
public record Agreement(
    long segments,
    long usable,
    long accurate,
    @Nullable Double accurateOfUsablePercent,
    @Nullable Double accurateOfAllPercent,
    @Nullable Double biasBpm,
    @Nullable Double sdBpm,
    Map<String, Double> hrvErrorPercent) {
  /** Over the given segments, for the selection or for one candidate. */
  public static Agreement of(StoredResults tables, IntPredicate included, double[] ratesBpm) {
    double[] reference = tables.referenceBpm();
    int[] trusted =
        IntStream.range(0, tables.wholeSegments())
            .filter(k -> included.test(k) && !Double.isNaN(reference[k]))
            .toArray();
    double[] errors =
        Arrays.stream(trusted)
            .mapToDouble(k -> ratesBpm[k] - reference[k])
            .filter(Double::isFinite)
            .toArray();
    long accurate =
        Arrays.stream(trusted).filter(k -> HeartRate.isAccurate(ratesBpm[k], reference[k])).count();
    Map<String, Double> hrv = new LinkedHashMap<>();
    for (int m = 0; m < HrvTable.MEASURES.size(); m++) {
      int measure = m;
      double[] relative =
          tables.hrv().entrySet().stream()
              .filter(
                  window ->
                      included.test(
                              window.getKey() + Hrv.WINDOW_SECONDS / Window.SEGMENT_SECONDS / 2)
                          && tables.referenceHrv().containsKey(window.getKey()))
              .mapToDouble(
                  window ->
                      100
                          * (window.getValue()[measure]
                                  / requireNonNull(tables.referenceHrv().get(window.getKey()))[
                                      measure]
                              - 1))
              .filter(Double::isFinite)
              .toArray();
      if (relative.length > 0) {
        hrv.put(HrvTable.MEASURES.get(m), rounded(Samples.median(relative)));
      }
    }
    boolean enough = errors.length >= 2;
    return new Agreement(
        trusted.length,
        errors.length,
        accurate,
        Coverage.percent(accurate, errors.length),
        Coverage.percent(accurate, trusted.length),
        enough ? rounded(Samples.mean(errors)) : null,
        enough
            ? rounded(Math.sqrt(Samples.variance(errors) * errors.length / (errors.length - 1)))
            : null,
        hrv);
  }

  private static double rounded(double value) {
    return Math.rint(1000 * value) / 1000;
  }
}

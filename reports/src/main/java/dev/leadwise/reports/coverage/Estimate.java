package dev.leadwise.reports.coverage;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.recording.Text;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A figure with its 95% bootstrap interval. Null is no value. */
public record Estimate(@Nullable Double value, @Nullable Double low, @Nullable Double high) {
  private static final int DRAWS = 400;

  /**
   * Resamples whole groups, since their members are correlated. Every figure gets the same
   * resamples.
   */
  public static <T> Estimate of(List<List<T>> groups, ToDoubleFunction<List<T>> figure) {
    double[] drawn =
        IntStream.range(0, groups.size() < 2 ? 0 : DRAWS)
            .parallel()
            .mapToDouble(
                n -> {
                  SeededRandom random = SeededRandom.numbered(1, n);
                  return figure.applyAsDouble(
                      Stream.generate(() -> random.oneOf(groups))
                          .limit(groups.size())
                          .flatMap(List::stream)
                          .toList());
                })
            .filter(Double::isFinite)
            .toArray();
    return new Estimate(
        rounded(figure.applyAsDouble(groups.stream().flatMap(List::stream).toList())),
        rounded(Samples.quantile(drawn, 0.025)),
        rounded(Samples.quantile(drawn, 0.975)));
  }

  private static @Nullable Double rounded(double value) {
    return Double.isFinite(value) ? Math.round(1e4 * value) / 1e4 : null;
  }

  /** Such as "0.98 (0.95 to 1)". */
  public String text(int decimals, String unit) {
    return value == null
        ? "-"
        : Text.number(value, decimals)
            + unit
            + (low == null || high == null
                ? ""
                : " (" + Text.number(low, decimals) + " to " + Text.number(high, decimals) + ")");
  }
}

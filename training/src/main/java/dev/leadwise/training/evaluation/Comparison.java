package dev.leadwise.training.evaluation;

import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.coverage.Estimate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;

/**
 * A trained model against the shipped one, through the whole pipeline, on people that it has not
 * learnt from. Figures are in per cent.
 *
 * @param drawnOver what the intervals are drawn over: "subjects" or "recordings"
 * @param netYield the yield, less ten for each wrong heart rate and one for each artifact kept
 */
public record Comparison(
    long segments,
    long subjects,
    String drawnOver,
    Figure yield,
    Figure precision,
    Figure netYield) {
  /** A smaller change of the net yield is no difference, however sure it is. */
  private static final double LEAST_CHANGE_POINTS = 1;

  /** One recording, by each model. */
  public record Pair(String subject, SegmentCounts shipped, SegmentCounts trained) {}

  /** {@code change} is the trained model's figure less the shipped one's, on the same draws. */
  public record Figure(Estimate shipped, Estimate trained, Estimate change) {
    String describe(String name) {
      return "%s: %s before, %s after%s."
          .formatted(
              name,
              shipped.text(1, "%"),
              trained.text(1, "%"),
              change.value() == null ? "" : ", a change of " + change.text(1, " points"));
    }
  }

  public enum Result {
    BETTER("Better than the shipped model"),
    NO_DIFFERENT("No different from the shipped model"),
    WORSE("Worse than the shipped model");

    private final String title;

    Result(String title) {
      this.title = title;
    }

    public String title() {
      return title;
    }
  }

  public static Comparison of(List<Pair> recordings) {
    List<Pair> scored = recordings.stream().filter(pair -> pair.shipped.segments() > 0).toList();
    Map<String, List<Pair>> bySubject =
        scored.stream()
            .collect(Collectors.groupingBy(Pair::subject, TreeMap::new, Collectors.toList()));
    boolean enough = bySubject.size() >= CrossValidation.LEAST_SUBJECTS_DRAWN;
    List<List<Pair>> groups =
        enough ? List.copyOf(bySubject.values()) : scored.stream().map(List::of).toList();
    return new Comparison(
        total(scored, Pair::shipped).segments(),
        bySubject.size(),
        enough ? "subjects" : "recordings",
        widened(figure(groups, SegmentCounts::yieldPercent), scored, SegmentCounts::segments),
        widened(figure(groups, SegmentCounts::precisionPercent), scored, SegmentCounts::usable),
        figure(groups, SegmentCounts::netYieldPercent));
  }

  private static Figure figure(List<List<Pair>> groups, ToDoubleFunction<SegmentCounts> figure) {
    ToDoubleFunction<List<Pair>> shipped = some -> figure.applyAsDouble(total(some, Pair::shipped));
    ToDoubleFunction<List<Pair>> trained = some -> figure.applyAsDouble(total(some, Pair::trained));
    return new Figure(
        Estimate.of(groups, shipped),
        Estimate.of(groups, trained),
        Estimate.of(groups, some -> trained.applyAsDouble(some) - shipped.applyAsDouble(some)));
  }

  /**
   * Widens an interval, since a bootstrap of a few segments that are all right would give 100% to
   * 100%.
   */
  private static Figure widened(
      Figure share, List<Pair> pairs, ToLongFunction<SegmentCounts> whole) {
    return new Figure(
        atLeastWilsons(share.shipped, total(pairs, Pair::shipped), whole),
        atLeastWilsons(share.trained, total(pairs, Pair::trained), whole),
        share.change);
  }

  private static Estimate atLeastWilsons(
      Estimate drawn, SegmentCounts counts, ToLongFunction<SegmentCounts> whole) {
    Double low = drawn.low();
    Double high = drawn.high();
    if (low == null || high == null) {
      return drawn;
    }
    ConfidenceInterval wilson =
        new WilsonScoreInterval()
            .createInterval((int) whole.applyAsLong(counts), (int) counts.right(), 0.95);
    return new Estimate(
        drawn.value(),
        Math.min(low, Math.abs(Math.rint(1e4 * wilson.getLowerBound())) / 100),
        Math.max(high, Math.rint(1e4 * wilson.getUpperBound()) / 100));
  }

  private static SegmentCounts total(List<Pair> pairs, Function<Pair, SegmentCounts> model) {
    return pairs.stream().map(model).reduce(SegmentCounts.NONE, SegmentCounts::plus);
  }

  /** The change of the net yield, in points. */
  public double gain() {
    return Objects.requireNonNullElse(netYield.change.value(), 0.0);
  }

  public Result result() {
    Double low = netYield.change.low();
    Double high = netYield.change.high();
    if (low == null || high == null || Math.abs(gain()) < LEAST_CHANGE_POINTS) {
      return Result.NO_DIFFERENT;
    }
    return low > 0 && isOfUse() ? Result.BETTER : high < 0 ? Result.WORSE : Result.NO_DIFFERENT;
  }

  /** Rejecting everything drops every wrong rate, but leaves the user with nothing. */
  private boolean isOfUse() {
    return Objects.requireNonNullElse(netYield.trained.value(), 0.0) >= LEAST_CHANGE_POINTS;
  }

  /** What the result alone would hide. */
  public Optional<String> caveat() {
    if (!isOfUse()) {
      return Optional.of(
          "It is of no use on these recordings: it keeps too few right segments for its wrong ones.");
    }
    boolean lessYield = Objects.requireNonNullElse(yield.change.high(), 0.0) < 0;
    return lessYield && result() != Result.WORSE
        ? Optional.of("It gives up some right segments to drop wrong ones.")
        : Optional.empty();
  }

  /** Such as "360 segments of 12 held-out subjects". */
  public String scope() {
    return Text.count(segments, "segment") + " of " + Text.count(subjects, "held-out subject");
  }

  /** The figures, and then the result. */
  public List<String> describe() {
    return List.of(
        yield.describe("Yield"),
        precision.describe("Precision"),
        result().title + ", on " + scope() + ".");
  }
}

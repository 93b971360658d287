package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The offset and drift of a reference recorder's clock: the beat at device time t is at {@code t +
 * delaySeconds + driftPpm · t / 1e6} on the reference.
 */
public record Alignment(double delaySeconds, double driftPpm) {
  private static final double MOST_DRIFT = 2e-3;
  private static final double SAME_LINE_SECONDS = 0.75;
  private static final double SAME_BEAT_SECONDS = 0.06;

  /** The share of beats that must match the reference's. By chance, about a sixth would. */
  private static final double LEAST_MET_SHARE = 0.7;

  private static final int LEAST_MET = 20;
  private static final double LEAST_SECONDS_FOR_DRIFT = 120;

  public double toReference(double seconds) {
    return seconds + delaySeconds + driftPpm * seconds / 1e6;
  }

  public double toDevice(double seconds) {
    return (seconds - delaySeconds) / (1 + driftPpm / 1e6);
  }

  /**
   * Lines up stretches of the two heart-rate series, fits a line through their delays, and refines
   * it on the beats. Empty unless the beats then match. If the rate is too steady to show a delay,
   * as with a pacemaker, a delay of 0 is tried.
   */
  public static Optional<Alignment> find(double[] device, double[] reference) {
    List<RateSeries.Match> matches =
        device.length < LEAST_MET || reference.length < LEAST_MET
            ? List.of()
            : RateSeries.matches(device, reference);
    List<RateSeries.Match> agreeing = largestLine(matches);
    return Stream.concat(
            agreeing.isEmpty() ? Stream.empty() : Stream.of(through(agreeing, device, reference)),
            Stream.of(new Alignment(0, 0)))
        .map(rough -> rough.refined(device, reference).refined(device, reference))
        .filter(alignment -> alignment.isCredible(device, reference))
        .findFirst();
  }

  private static List<RateSeries.Match> largestLine(List<RateSeries.Match> matches) {
    List<RateSeries.Match> best = List.of();
    ToDoubleFunction<List<RateSeries.Match>> weight =
        line -> line.stream().mapToDouble(RateSeries.Match::correlation).sum();
    for (RateSeries.Match a : matches) {
      for (RateSeries.Match b : matches) {
        double slope =
            a.equals(b) ? 0 : (b.delaySeconds() - a.delaySeconds()) / (b.seconds() - a.seconds());
        List<RateSeries.Match> line =
            matches.stream()
                .filter(
                    m ->
                        Math.abs(
                                a.delaySeconds()
                                    + slope * (m.seconds() - a.seconds())
                                    - m.delaySeconds())
                            < SAME_LINE_SECONDS)
                .toList();
        best =
            Math.abs(slope) < MOST_DRIFT && weight.applyAsDouble(line) > weight.applyAsDouble(best)
                ? line
                : best;
      }
    }
    return best;
  }

  /** Fits a line through the stretches' delays, after refining each on its own beats. */
  private static Alignment through(
      List<RateSeries.Match> matches, double[] device, double[] reference) {
    List<double[]> points = new ArrayList<>();
    for (RateSeries.Match match : matches) {
      double[] delays =
          Arrays.stream(device)
              .filter(t -> Math.abs(t - match.seconds()) < 90)
              .map(t -> BeatPairs.nearest(reference, t + match.delaySeconds()) - t)
              .toArray();
      points.add(
          new double[] {
            match.seconds(), delays.length == 0 ? match.delaySeconds() : Samples.median(delays)
          });
    }
    return fit(points, new Alignment(matches.get(0).delaySeconds(), 0));
  }

  private Alignment refined(double[] device, double[] reference) {
    return fit(
        Arrays.stream(device)
            .filter(t -> miss(t, reference) < SAME_BEAT_SECONDS)
            .mapToObj(t -> new double[] {t, BeatPairs.nearest(reference, toReference(t)) - t})
            .toList(),
        this);
  }

  /** A line through points of time and delay, which rise in time. */
  private static Alignment fit(List<double[]> points, Alignment otherwise) {
    if (points.isEmpty()) {
      return otherwise;
    }
    if (points.get(points.size() - 1)[0] - points.get(0)[0] < LEAST_SECONDS_FOR_DRIFT) {
      return new Alignment(Samples.median(points.stream().mapToDouble(p -> p[1]).toArray()), 0);
    }
    SimpleRegression line = new SimpleRegression();
    points.forEach(p -> line.addData(p[0], p[1]));
    return new Alignment(line.getIntercept(), 1e6 * line.getSlope());
  }

  private double miss(double seconds, double[] reference) {
    return Math.abs(BeatPairs.nearest(reference, toReference(seconds)) - toReference(seconds));
  }

  /** Only the beats that fall where the reference has any are counted. */
  private boolean isCredible(double[] device, double[] reference) {
    long comparable = Arrays.stream(device).filter(t -> miss(t, reference) < 1).count();
    long met = Arrays.stream(device).filter(t -> miss(t, reference) < SAME_BEAT_SECONDS).count();
    return met >= LEAST_MET && (double) met >= LEAST_MET_SHARE * (double) comparable;
  }
}

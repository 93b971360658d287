package dev.leadwise.training.evaluation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.beats.BeatPairs;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.reports.coverage.Coverage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Scores verdicts against reference beats. Segments with under two true beats do not count. */
final class BeatScore {

  private final Map<String, Double> yields = new LinkedHashMap<>();
  private final DoubleStream.Builder intervalErrors = DoubleStream.builder();
  private final List<Outcome> outcomes = new ArrayList<>();
  private final PromiseScore promise = new PromiseScore();
  private long segments;
  private long usable;
  private long accurate;
  private long trueBeats;
  private long trueBeatsFound;
  private long claimed;
  private long claimedRight;

  void add(String name, ReferenceBeats reference, List<Verdict> verdicts) {
    promise.add(reference, verdicts);
    double[] truth = reference.seconds();
    double[] found =
        verdicts.stream().flatMapToDouble(v -> Arrays.stream(v.beatSeconds())).sorted().toArray();
    long segmentsBefore = segments;
    long accurateBefore = accurate;
    for (Verdict verdict : verdicts) {
      double start = verdict.startSeconds();
      double[] beats = reference.between(start, start + Window.SEGMENT_SECONDS);
      // A segment counts only if the reference reaches nearly to its end.
      if (beats.length < 2
          || start >= Math.rint(truth[truth.length - 1]) - 8
          || !reference.covers(start, start + Window.SEGMENT_SECONDS)) {
        continue;
      }
      segments++;
      boolean right = HeartRate.isAccurate(verdict.heartRateBpm(), HeartRate.of(beats));
      outcomes.add(new Outcome(name, right));
      if (verdict.usable()) {
        usable++;
        accurate += right ? 1 : 0;
        double[] partners =
            Arrays.stream(beats).map(t -> BeatPairs.partner(t, truth, found)).toArray();
        trueBeats += beats.length;
        trueBeatsFound += Arrays.stream(partners).filter(Double::isFinite).count();
        claimed += verdict.beatSeconds().length;
        claimedRight +=
            Arrays.stream(verdict.beatSeconds())
                .map(t -> BeatPairs.partner(t, found, truth))
                .filter(Double::isFinite)
                .count();
        IntStream.range(1, beats.length)
            .mapToDouble(b -> Math.abs(partners[b] - partners[b - 1] - beats[b] + beats[b - 1]))
            .filter(Double::isFinite)
            .forEach(intervalErrors);
      }
    }
    Double share = Coverage.percent(accurate - accurateBefore, segments - segmentsBefore);
    if (share != null) {
      yields.put(name, share);
    }
  }

  List<Outcome> outcomes() {
    return outcomes;
  }

  void putInto(ObjectNode figures) {
    double[] errors = intervalErrors.build().toArray();
    figures
        .put("segments", segments)
        .put("usable", Coverage.percent(usable, segments))
        .put("precision", Coverage.percent(accurate, usable))
        .put("yield", Coverage.percent(accurate, segments))
        .put("beat_se", Coverage.percent(trueBeatsFound, trueBeats))
        .put("beat_ppv", Coverage.percent(claimedRight, claimed))
        .put(
            "rr_error_p95_ms",
            errors.length < 2
                ? null
                : (Double) (Math.round(1e4 * new Percentile(95).evaluate(errors)) / 10.0));
    promise.putInto(figures);
    yields.entrySet().stream()
        .min(Map.Entry.comparingByValue())
        .ifPresent(
            worst ->
                figures.put("worst_yield", worst.getValue()).put("worst_record", worst.getKey()));
  }
}

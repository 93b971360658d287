package dev.leadwise.training.report;

import dev.leadwise.training.evaluation.HeldOutPrediction;
import dev.leadwise.training.fitting.Scored;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One learner's curves, as points of x and y in per cent. */
record Curves(
    String title, List<double[]> roc, List<double[]> precision, List<double[]> calibration) {
  private static final int MOST_POINTS = 400;
  private static final int BINS = 10;
  private static final int LEAST_IN_A_BIN = 5;

  static Curves of(HeldOutPrediction.Learner learner, List<HeldOutPrediction> predictions) {
    List<Scored> falling =
        learner.scored(predictions).stream()
            .sorted(Comparator.comparingDouble(Scored::score).reversed())
            .toList();
    double allClean = (double) falling.stream().filter(s -> s.example().clean()).count();
    List<double[]> roc = new ArrayList<>();
    List<double[]> precision = new ArrayList<>();
    double clean = 0;
    for (int kept = 1; kept <= falling.size(); kept++) {
      clean += falling.get(kept - 1).example().clean() ? 1 : 0;
      if (kept % (1 + falling.size() / MOST_POINTS) == 0 || kept == falling.size()) {
        roc.add(
            point(
                (kept - clean) / Math.max(1, falling.size() - allClean),
                clean / Math.max(1, allClean)));
        precision.add(point((double) kept / falling.size(), clean / kept));
      }
    }
    List<double[]> calibration =
        falling.stream()
            .collect(
                Collectors.groupingBy(
                    s -> Math.min(BINS - 1, (int) (BINS * s.score())),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .filter(bin -> bin.size() >= LEAST_IN_A_BIN)
            .map(
                bin ->
                    point(
                        bin.stream().mapToDouble(Scored::score).average().orElseThrow(),
                        bin.stream()
                            .mapToDouble(s -> s.example().clean() ? 1 : 0)
                            .average()
                            .orElseThrow()))
            .toList();
    return new Curves(learner.title(), roc, precision, calibration);
  }

  private static double[] point(double x, double y) {
    return new double[] {Math.rint(1e4 * x) / 100, Math.rint(1e4 * y) / 100};
  }
}

package dev.leadwise.training.evaluation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.leadwise.reports.coverage.Coverage;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Compares each candidate's p_clean with how often such candidates really are clean. */
final class Reliability {
  private static final int BINS = 10;

  private final long[] counts = new long[BINS];
  private final long[] clean = new long[BINS];
  private final double[] sums = new double[BINS];

  void add(double pClean, boolean isClean) {
    int bin = Math.min(BINS - 1, (int) (pClean * BINS));
    counts[bin]++;
    clean[bin] += isClean ? 1 : 0;
    sums[bin] += pClean;
  }

  void putInto(ObjectNode figures) {
    double error =
        IntStream.range(0, BINS).mapToDouble(b -> Math.abs(sums[b] - (double) clean[b])).sum()
            / (double) Math.max(1, Arrays.stream(counts).sum());
    figures.put("calibration_error", Math.round(1e4 * error) / 100.0);
    ArrayNode bins = figures.putArray("reliability");
    for (int b = 0; b < BINS; b++) {
      if (counts[b] > 0) {
        bins.addObject()
            .put("count", counts[b])
            .put("p_clean", Math.round(1e4 * sums[b] / (double) counts[b]) / 100.0)
            .put("clean", Coverage.percent(clean[b], counts[b]));
      }
    }
  }
}

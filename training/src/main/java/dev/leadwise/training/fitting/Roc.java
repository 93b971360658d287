package dev.leadwise.training.fitting;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** The area under the ROC curve. */
public final class Roc {
  private Roc() {}

  /**
   * The chance that a clean example outscores an artifact, a tie counting half; NaN without both.
   */
  public static double area(double[] clean, double[] artifact) {
    double[] ranks =
        new NaturalRanking()
            .rank(DoubleStream.concat(Arrays.stream(clean), Arrays.stream(artifact)).toArray());
    double wins =
        Arrays.stream(ranks, 0, clean.length).sum() - clean.length * (clean.length + 1.0) / 2;
    return wins / clean.length / artifact.length;
  }
}

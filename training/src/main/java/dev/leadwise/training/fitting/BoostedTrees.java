package dev.leadwise.training.fitting;

import dev.leadwise.training.examples.Example;
import java.util.ArrayList;
import java.util.List;
import smile.classification.GradientTreeBoost;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.vector.IntVector;
import smile.math.MathEx;

/** Smile's boosted trees, as a yardstick for the SVM. They are never saved. */
public final class BoostedTrees {
  private static final int TREES = 150;
  private static final int DEPTH = 6;
  private static final int LEAVES = 8;
  private static final int LEAST_IN_A_LEAF = 5;
  private static final double SHRINKAGE = 0.05;
  private static final double SAMPLED_SHARE = 0.7;

  private BoostedTrees() {}

  public static List<Scored> score(Fold fold, long seed) {
    if (fold.heldOut().isEmpty() || !fold.hasBothClasses()) {
      double only = fold.training().stream().anyMatch(Example::clean) ? 1 : 0;
      return fold.heldOut().stream().map(example -> new Scored(example, only)).toList();
    }
    MathEx.setSeed(seed);
    GradientTreeBoost trees =
        GradientTreeBoost.fit(
            Formula.lhs("clean"),
            frame(fold.training()),
            TREES,
            DEPTH,
            LEAVES,
            LEAST_IN_A_LEAF,
            SHRINKAGE,
            SAMPLED_SHARE);
    DataFrame heldOut = frame(fold.heldOut());
    List<Scored> scored = new ArrayList<>();
    double[] posterior = new double[2];
    for (Example example : fold.heldOut()) {
      trees.predict(heldOut.get(scored.size()), posterior);
      scored.add(new Scored(example, posterior[1]));
    }
    return scored;
  }

  private static DataFrame frame(List<Example> examples) {
    return DataFrame.of(examples.stream().map(Example::features).toArray(double[][]::new))
        .merge(IntVector.of("clean", examples.stream().mapToInt(e -> e.clean() ? 1 : 0).toArray()));
  }
}

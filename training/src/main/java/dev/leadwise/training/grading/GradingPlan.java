package dev.leadwise.training.grading;

import dev.leadwise.features.quality.Features;
import dev.leadwise.models.grading.GradeThresholds;
import java.util.List;

/**
 * How a model's SNR, grades and causes are learnt.
 *
 * @param scenes how many are simulated for it
 * @param snrFeatures those from which the SNR is estimated
 */
public record GradingPlan(int scenes, List<String> snrFeatures, GradeThresholds thresholds) {
  /** With fewer scenes, some kind of example may be missing. */
  private static final int LEAST_SCENES = 200;

  public GradingPlan {
    snrFeatures.forEach(Features::named);
    if (scenes < LEAST_SCENES || scenes > 1_000_000 || snrFeatures.isEmpty()) {
      throw new IllegalArgumentException(
          "the grading needs 200 to a million scenes, and a feature for the SNR");
    }
  }
}

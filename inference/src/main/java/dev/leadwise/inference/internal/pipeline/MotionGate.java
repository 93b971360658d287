package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.motion.Cadence;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.models.Thresholds;
import dev.leadwise.models.grading.Grading;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks more of an ECG while the wearer moves, since a footfall can look like a beat. Immutable.
 *
 * @param grading null for a model that has none
 */
record MotionGate(Thresholds thresholds, @Nullable Grading grading) {
  boolean isMoving(double powerG2) {
    return powerG2 > thresholds.motionG2();
  }

  /** Whether a candidate's beats can still all be trusted while the wearer moves. */
  boolean passesBeats(GradedCandidate candidate, List<RawWindow> axes) {
    return candidate.pClean() >= thresholds.cleanInMotion()
        && (isSurelyAHeart(candidate.pClean())
            || !Cadence.isLocked(candidate.detection().inSegment(), axes));
  }

  /** Likewise for a rate. {@code pClean} is the highest among the candidates. */
  boolean passesRate(Grading.Rate rate, double pClean, List<RawWindow> axes) {
    return thresholds.cleanInMotion() < 1
        && (isSurelyAHeart(pClean) || !Cadence.isLocked(rate.intervals().series().seconds(), axes));
  }

  /** A runner's pulse can keep time with the steps, so the shape of the beats has the last word. */
  private boolean isSurelyAHeart(double pClean) {
    return grading != null && pClean >= grading.thresholds().cleanInStep();
  }
}

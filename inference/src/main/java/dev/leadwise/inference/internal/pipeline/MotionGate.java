package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.motion.Cadence;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.models.Thresholds;
import dev.leadwise.models.grading.Grader;
import java.util.List;

/** Asks more of an ECG while the wearer moves, since a footfall can look like a beat. Immutable. */
record MotionGate(Thresholds thresholds, Grader grader) {
  boolean isMoving(double powerG2) {
    return powerG2 > thresholds.motionG2();
  }

  /** Whether a candidate's beats can still all be trusted while the wearer moves. */
  boolean passesBeats(GradedCandidate candidate, List<RawWindow> axes) {
    return candidate.pClean() >= thresholds.cleanInMotion()
        && isNoFootfall(candidate.candidate().beatSeconds(), candidate.pClean(), axes);
  }

  /** Likewise for a rate, or single beats. {@code pClean} is the highest among the candidates. */
  boolean passesSomeBeats(double[] beatSeconds, double pClean, List<RawWindow> axes) {
    return thresholds.cleanInMotion() < 1 && isNoFootfall(beatSeconds, pClean, axes);
  }

  /** A runner's pulse can keep time with the steps, so the shape of the beats has the last word. */
  private boolean isNoFootfall(double[] beatSeconds, double pClean, List<RawWindow> axes) {
    return grader.isSurelyAHeart(pClean) || !Cadence.isLocked(beatSeconds, axes);
  }
}

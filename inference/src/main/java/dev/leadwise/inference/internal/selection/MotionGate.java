package dev.leadwise.inference.internal.selection;

import dev.leadwise.features.motion.Cadence;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.inference.internal.candidates.GradedCandidate;
import dev.leadwise.models.Thresholds;
import dev.leadwise.models.grading.Grader;
import java.util.List;

/**
 * Raises the threshold while the wearer moves, since a footfall can look like a beat. Immutable.
 */
public record MotionGate(Thresholds thresholds, Grader grader) {
  public boolean isMoving(double powerG2) {
    return powerG2 > thresholds.motionG2();
  }

  /** Whether a candidate's beats can still all be trusted while the wearer moves. */
  public boolean passesBeats(GradedCandidate candidate, List<RawWindow> axes) {
    return candidate.pClean() >= thresholds.cleanInMotion()
        && isNoFootfall(candidate.candidate().beatSeconds(), candidate.pClean(), axes);
  }

  /**
   * Whether a rate, or single beats, can be trusted in motion. {@code pClean} is the candidates'
   * highest.
   */
  public boolean passesSomeBeats(double[] beatSeconds, double pClean, List<RawWindow> axes) {
    return thresholds.cleanInMotion() < 1 && isNoFootfall(beatSeconds, pClean, axes);
  }

  /** A runner's pulse can lock to the steps, so a very high p_clean overrules the cadence test. */
  private boolean isNoFootfall(double[] beatSeconds, double pClean, List<RawWindow> axes) {
    return grader.isSurelyAHeart(pClean) || !Cadence.isLocked(beatSeconds, axes);
  }
}

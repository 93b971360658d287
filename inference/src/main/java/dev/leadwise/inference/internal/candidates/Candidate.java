package dev.leadwise.inference.internal.candidates;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.Reason;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A channel that a segment could be taken from.
 *
 * @param rejected why a check ruled it out, or null
 * @param unfiltered a lead's window at 256 Hz; empty for a synthesized channel
 * @param otherHeart whether it is a lead that clearly shows another heart than the others do
 * @param repeats whether it is a lead with samples in the segment that exactly repeat earlier ones
 */
public record Candidate(
    String label,
    @Nullable Reason rejected,
    Observation observation,
    double[] unfiltered,
    boolean otherHeart,
    boolean repeats) {
  public boolean recorded() {
    return unfiltered.length > 0;
  }

  /** Whether it is a recorded lead that passed the checks. */
  public boolean live() {
    return recorded() && rejected == null;
  }

  /** Its window, filtered to the analysis band. */
  public double[] window() {
    return observation.window();
  }

  /** The beats of the segment that it is judged by, from the segment's start. */
  public double[] beatSeconds() {
    return Arrays.stream(observation.beatSeconds()).filter(Window::inSegment).toArray();
  }

  public Detection detection() {
    return observation.detection();
  }
}

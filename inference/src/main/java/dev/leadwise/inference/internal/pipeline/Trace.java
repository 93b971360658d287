package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.signal.Window;
import java.util.List;

/**
 * A candidate's segment, for a person to look at.
 *
 * @param samples band-passed, at 256 Hz
 * @param beatSeconds from the segment's start
 */
public record Trace(String label, boolean recorded, double[] samples, double[] beatSeconds) {
  public static List<Trace> of(List<Candidate> candidates) {
    return candidates.stream()
        .map(
            c ->
                new Trace(
                    c.label(),
                    c.recorded(),
                    Window.segment(c.window()),
                    c.rejected() == null ? c.observation().detection().inSegment() : new double[0]))
        .toList();
  }
}

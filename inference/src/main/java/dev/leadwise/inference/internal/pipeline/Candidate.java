package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.quality.Observation;
import org.jspecify.annotations.Nullable;

/**
 * A channel that a segment could be taken from.
 *
 * @param rejected why a check ruled it out, or null
 */
public record Candidate(
    String label, boolean recorded, @Nullable Reason rejected, Observation observation) {
  public double[] window() {
    return observation.window();
  }
}

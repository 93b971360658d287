package dev.leadwise.inference.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Resampler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The resamplers that bring some leads to 256 Hz. Immutable. */
public final class LeadResamplers {
  private final Map<Double, Resampler> byRate = new HashMap<>();

  public LeadResamplers(List<Lead> leads) {
    leads.forEach(lead -> byRate.computeIfAbsent(lead.rateHz(), Resamplers::from));
  }

  public Resampler of(Lead lead) {
    return requireNonNull(byRate.get(lead.rateHz()));
  }

  /** The memory of those that no other stream shares. */
  public long ownBytes() {
    return byRate.values().stream()
        .filter(resampler -> !Resamplers.isShared(resampler))
        .mapToLong(Resampler::bytes)
        .sum();
  }
}

package dev.leadwise.inference.internal.conditioning;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Resampler;
import dev.leadwise.inference.internal.windows.InputChannel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The resamplers that bring some channels to 256 Hz. Immutable. */
public final class ChannelResamplers {
  private final Map<Double, Resampler> byRate = new HashMap<>();

  public ChannelResamplers(List<InputChannel> inputs) {
    inputs.forEach(input -> byRate.computeIfAbsent(input.rateHz(), Resamplers::from));
  }

  public Resampler of(InputChannel input) {
    return requireNonNull(byRate.get(input.rateHz()));
  }

  /** The memory of those that no other stream shares. */
  public long ownBytes() {
    return byRate.values().stream()
        .filter(resampler -> !Resamplers.isShared(resampler))
        .mapToLong(Resampler::bytes)
        .sum();
  }
}

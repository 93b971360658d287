package dev.leadwise.inference.internal.conditioning;

import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.Window;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps the resamplers of the first few rates seen, since each takes milliseconds to design. */
final class Resamplers {
  private static final int MOST_KEPT = 16;
  private static final Map<Double, Resampler> KEPT = new ConcurrentHashMap<>();

  private Resamplers() {}

  static boolean isShared(Resampler resampler) {
    return KEPT.containsValue(resampler);
  }

  static Resampler from(double rateHz) {
    Resampler resampler = KEPT.get(rateHz);
    if (resampler == null) {
      resampler = new Resampler(rateHz, Window.RATE_HZ);
      if (KEPT.size() < MOST_KEPT) {
        KEPT.put(rateHz, resampler);
      }
    }
    return resampler;
  }
}

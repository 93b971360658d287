package dev.leadwise.features.quality;

import dev.leadwise.features.signal.Samples;
import org.jspecify.annotations.Nullable;

/**
 * A standardized segment at one rate, with what several features share. Each part is computed when
 * first asked for. Not thread-safe.
 */
final class SegmentStatistics {
  private final double[] samples;
  private final int siftings;
  private double @Nullable [] imfEnergy;
  private @Nullable Spectrum spectrum;

  SegmentStatistics(double[] standardized, int siftings) {
    samples = standardized;
    this.siftings = siftings;
  }

  double[] samples() {
    return samples;
  }

  Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = new Spectrum(samples);
    }
    return spectrum;
  }

  /** The square of the first intrinsic mode function, scaled to a maximum of 1. */
  double[] imfEnergy() {
    if (imfEnergy == null) {
      double[] energy = IntrinsicMode.first(samples, siftings);
      double gain = 1 / Samples.largest(energy, 0, energy.length);
      for (int i = 0; i < energy.length; i++) {
        energy[i] = (energy[i] * gain) * (energy[i] * gain);
      }
      imfEnergy = energy;
    }
    return imfEnergy;
  }
}

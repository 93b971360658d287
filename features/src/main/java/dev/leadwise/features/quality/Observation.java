package dev.leadwise.features.quality;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import org.jspecify.annotations.Nullable;

/**
 * One candidate's conditioned window, with the intermediate results that several features share.
 * Each is computed when first asked for. Not thread-safe; callers must not change the arrays.
 */
public final class Observation {
  private final double[] window;
  private final BeatDetector detector;
  private double @Nullable [] standardized;
  private double @Nullable [] imfEnergy;
  private @Nullable Spectrum spectrum;
  private @Nullable Detection detection;
  private @Nullable Background background;

  public Observation(double[] window, BeatDetector detector) {
    this.window = window;
    this.detector = detector;
  }

  public Background background() {
    if (background == null) {
      background = Background.of(window, detection().seconds());
    }
    return background;
  }

  public double[] window() {
    return window;
  }

  /**
   * The segment centred, scaled to unit SD and turned so that its largest excursion is positive.
   * Nothing computed from it depends on gain, unit or polarity.
   */
  public double[] standardized() {
    if (standardized == null) {
      int n = Window.SEGMENT_SAMPLES;
      standardized = Samples.upright(Samples.standardized(Window.segment(window), 0, n), 0, n);
    }
    return standardized;
  }

  Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = new Spectrum(standardized());
    }
    return spectrum;
  }

  /** The square of the first intrinsic mode function, scaled to a maximum of 1. */
  double[] imfEnergy() {
    if (imfEnergy == null) {
      double[] energy = IntrinsicMode.first(standardized());
      double gain = 1 / Samples.largest(energy, 0, energy.length);
      for (int i = 0; i < energy.length; i++) {
        energy[i] = (energy[i] * gain) * (energy[i] * gain);
      }
      imfEnergy = energy;
    }
    return imfEnergy;
  }

  public Detection detection() {
    if (detection == null) {
      detection = detector.detect(window);
    }
    return detection;
  }
}

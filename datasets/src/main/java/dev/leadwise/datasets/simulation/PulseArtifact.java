package dev.leadwise.datasets.simulation;

import dev.leadwise.features.signal.Samples;
import java.util.ArrayList;
import java.util.List;

/**
 * Simulates dry electrodes over an artery: each pulse moves them, and leaves a sharp swing that is
 * larger than the QRS complex. No shipped model is trained on it, so it stands for a new device.
 */
public final class PulseArtifact {
  private static final double RING_HZ = 11;
  private static final double SD_SECONDS = 0.04;

  private PulseArtifact() {}

  /** The same heart and beats, with a swing after each beat. */
  public static Heart addedTo(Heart heart, SeededRandom random) {
    double rateHz = heart.rateHz();
    double[] beats = heart.beats().seconds();
    double transitSeconds = random.uniform(0.24, 0.32);
    int reach = (int) (4 * SD_SECONDS * rateHz);
    double[] swings = new double[heart.axes().get(0).length];
    for (double beat : beats) {
      int at = (int) ((beat + transitSeconds + 0.01 * random.gaussian()) * rateHz);
      double size = random.uniform(0.7, 1.3);
      for (int i = Math.max(0, at - reach); i < Math.min(swings.length, at + reach); i++) {
        double t = (i - at) / rateHz;
        swings[i] +=
            size
                * Math.exp(-t * t / (2 * SD_SECONDS * SD_SECONDS))
                * Math.sin(2 * Math.PI * RING_HZ * t);
      }
    }
    List<double[]> axes = new ArrayList<>();
    for (double[] axis : heart.axes()) {
      double[] moved = axis.clone();
      Samples.addScaled(
          moved,
          swings,
          random.sign() * random.uniform(0.7, 1.2) * Heart.qrsSize(axis, rateHz, beats));
      axes.add(moved);
    }
    return new Heart(axes, rateHz, heart.beats());
  }
}

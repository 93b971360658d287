package dev.leadwise.training.grading;

import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.causes.CauseFeatures;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.training.scenes.Scene;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the cause's perceptron learns from: a lead's features, and a target for each {@link Cause}.
 */
public final class CauseExamples {
  /** A cause with this share of the noise is the cause, and one under the second share is not. */
  private static final double MAIN_SHARE = 0.6;

  private static final double MINOR_SHARE = 0.3;

  /** A segment with this much of a ventricular rhythm is worth a look. */
  private static final double VENTRICULAR_SHARE = 0.4;

  /** At this SNR, it is not the noise that spoils a lead. */
  private static final double CLEAR_DB = 15;

  private CauseExamples() {}

  /**
   * Of a lead that is labelled as an artifact. With no cause given, it is only known to be noise.
   */
  public static TrainingRow labelled(double[] features, @Nullable Cause cause) {
    double[] targets = new double[Cause.values().length];
    if (cause == null) {
      Arrays.fill(targets, Double.NaN);
      targets[Cause.RHYTHM.index()] = 0;
    } else {
      targets[cause.index()] = 1;
    }
    return new TrainingRow(features, targets);
  }

  /**
   * The example from a scene's first lead. Some get added hum, which lies outside both bands: weak
   * hum is no cause, and strong hum with no heart means an electrode off the skin.
   */
  public static TrainingRow simulated(Scene scene, Observation lead, SeededRandom random) {
    boolean rhythm = scene.shareThatIs(1) >= VENTRICULAR_SHARE || isClearWideTachycardia(scene);
    boolean lifted = !scene.hasHeart() && random.chance(0.2);
    double[] unfiltered = scene.unfiltered().get(0).clone();
    if (lifted || random.chance(0.4)) {
      double overDb = lifted ? random.uniform(20, 60) : random.uniform(-20, rhythm ? 30 : 16);
      double power =
          Samples.variance(lead.bands().wide(), Window.START, Window.END)
              * Math.pow(10, overDb / 10);
      double step =
          2 * Math.PI * (random.oneOf(List.of(50, 60)) + 0.05 * random.gaussian()) / Window.RATE_HZ;
      for (int i = Window.START - 1; i < Window.END; i++) {
        unfiltered[i] += Math.sqrt(2 * power) * Math.sin(step * i);
      }
    }
    double[] features = CauseFeatures.of(lead, unfiltered);
    if (lifted || rhythm) {
      return labelled(features, lifted ? Cause.MAINS : Cause.RHYTHM);
    }
    double[] targets = new double[Cause.values().length];
    for (Cause cause : Cause.values()) {
      double share = scene.noiseShares().getOrDefault(cause, 0.0);
      boolean known = scene.beats().covers(0, Window.SEGMENT_SECONDS);
      targets[cause.index()] =
          !known
              ? Double.NaN
              : share >= MAIN_SHARE
                  ? 1
                  : share + scene.unknownShare() < MINOR_SHARE ? 0 : Double.NaN;
    }
    targets[Cause.RHYTHM.index()] = scene.shareThatIs(0) > 0.9 ? 0 : Double.NaN;
    return new TrainingRow(features, targets);
  }

  /**
   * Its beats are known, and whether it is ventricular is not. Where they cannot be counted, it is
   * worth a look.
   */
  private static boolean isClearWideTachycardia(Scene scene) {
    return scene.beats().covers(0, Window.SEGMENT_SECONDS)
        && scene.shareThatIs(0) + scene.shareThatIs(1) == 0
        && TrueSnr.ofLead(scene, 0, Bands::analysis) >= CLEAR_DB;
  }
}

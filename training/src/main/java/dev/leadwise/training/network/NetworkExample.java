package dev.leadwise.training.network;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.beats.NoiseLevel;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.network.CompiledNetwork;
import dev.leadwise.models.network.Network;
import dev.leadwise.models.network.Network.Output;
import dev.leadwise.models.network.NetworkInput;
import dev.leadwise.training.scenes.Scene;

/**
 * Ten seconds of one lead as the network sees them, with what the network should say.
 *
 * @param targets for each step, each {@link Output}, from 0 to 1
 * @param weights shaped like the targets; 0 where the truth is unknown
 */
record NetworkExample(float[] input, float[] targets, float[] weights) {
  static final int STEPS = Window.SEGMENT_SAMPLES / Network.STRIDE;
  static final int OUTPUTS = Output.values().length;

  /** The weight of each output in the loss. */
  private static final float[] WEIGHTS = {1, 0.25f, 0.2f, 0.12f};

  private static final int NOISE_REACH = Window.RATE_HZ / 4;

  /** Slow noise needs longer to show its power. */
  private static final int WIDE_NOISE_REACH = Window.RATE_HZ / 2;

  private static final double CUT_SECONDS = 0.03;

  static NetworkExample of(Scene scene) {
    Bands window = scene.window(0);
    NetworkExample example = unknown(input(window));
    double[] beats = scene.beats().seconds();
    double[] energy = runningEnergy(scene.noises().get(0).analysis());
    double[] wideEnergy = runningEnergy(scene.noises().get(0).wide());
    boolean allMarked = scene.beats().unmarked().isEmpty();
    for (int step = 0, next = 0; step < STEPS; step++) {
      double t = Network.sampleAt(step) / Window.RATE_HZ;
      while (next + 1 < beats.length && beats[next + 1] - t < t - beats[next]) {
        next++;
      }
      boolean marked = allMarked || scene.beats().covers(t, t);
      double ventricular = scene.heart().ventricular().applyAsDouble(t);
      if (isLost(scene, t, 0)) {
        example.set(step, Output.BEAT, 0);
        continue;
      }
      double distance =
          beats.length == 0 ? 9 : Math.abs(t - beats[next]) / BeatProbability.BEAT_SD_SECONDS;
      // What is left of a beat that a loss cuts through may or may not show it.
      if (marked && !(distance < 5 && isLost(scene, beats[next], CUT_SECONDS))) {
        example.set(step, Output.BEAT, distance < 5 ? Math.exp(-distance * distance / 2) : 0);
      }
      if (marked || ventricular == 1) {
        boolean heart = scene.hasHeart();
        example.set(step, Output.NOISE, heart ? level(energy, step, NOISE_REACH) : 1);
        example.set(step, Output.WIDE_NOISE, heart ? level(wideEnergy, step, WIDE_NOISE_REACH) : 1);
      }
      if (!Double.isNaN(ventricular)) {
        example.set(step, Output.VENTRICULAR, ventricular);
      }
    }
    return example;
  }

  private static boolean isLost(Scene scene, double seconds, double reach) {
    for (ReferenceBeats.Span span : scene.lost()) {
      if (seconds > span.startSeconds() - reach && seconds < span.endSeconds() + reach) {
        return true;
      }
    }
    return false;
  }

  /** With the outputs of that network as its targets. */
  static NetworkExample taughtBy(CompiledNetwork teacher, Bands window) {
    NetworkExample example = unknown(input(window));
    float[][] logits = teacher.logits(example.input);
    for (Output output : Output.values()) {
      for (int step = 0; step < STEPS; step++) {
        example.set(step, output, sigmoid(logits[output.index()][step]));
      }
    }
    return example;
  }

  /** With no target yet. */
  static NetworkExample unknown(float[] input) {
    return new NetworkExample(input, new float[STEPS * OUTPUTS], new float[STEPS * OUTPUTS]);
  }

  private static float[] input(Bands window) {
    return NetworkInput.of(
        window, true, Window.START, Window.END, NetworkInput.scale(window.analysis()));
  }

  static double sigmoid(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  void set(int step, Output output, double target) {
    targets[step * OUTPUTS + output.index()] = (float) target;
    weights[step * OUTPUTS + output.index()] = WEIGHTS[output.index()];
  }

  private static double[] runningEnergy(double[] x) {
    double[] energy = new double[x.length + 1];
    for (int i = Window.START - WIDE_NOISE_REACH; i < Window.END + WIDE_NOISE_REACH; i++) {
      energy[i + 1] = energy[i] + x[i] * x[i];
    }
    return energy;
  }

  private static double level(double[] energy, int step, int reach) {
    int at = Window.START + Network.STRIDE * step;
    return NoiseLevel.of((energy[at + reach] - energy[at - reach]) / (2 * reach));
  }
}

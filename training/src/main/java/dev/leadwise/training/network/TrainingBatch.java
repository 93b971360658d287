package dev.leadwise.training.network;

import dev.leadwise.datasets.simulation.Draw;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.network.Network;
import dev.leadwise.models.network.NetworkDetector;
import dev.leadwise.models.network.NetworkInput;
import dev.leadwise.training.scenes.Scene;
import dev.leadwise.training.scenes.SceneMaker;

/**
 * A batch of one-lead scenes, with what the network should say at each step.
 *
 * @param targets for each scene, the beats and then the noise level, from 0 to 1
 * @param weights shaped like the targets; 0 where the truth is unknown
 */
record TrainingBatch(int size, float[] inputs, float[] targets, float[] weights) {
  static final int STEPS = Window.SEGMENT_SAMPLES / Network.STRIDE;

  private static final float NOISE_WEIGHT = 0.15f;
  private static final int NOISE_REACH = Window.RATE_HZ / 4;

  /** The noise level is 0 at this SNR and 1 at {@code NOISE_SPAN_DB} below it. */
  private static final double QUIET_DB = 30;

  private static final double NOISE_SPAN_DB = 32;

  static TrainingBatch draw(SceneMaker scenes, Draw draw, int size) {
    int outputs = Network.OUTPUTS * STEPS;
    TrainingBatch lessons =
        new TrainingBatch(
            size,
            new float[size * Window.SEGMENT_SAMPLES],
            new float[size * outputs],
            new float[size * outputs]);
    for (int n = 0; n < size; n++) {
      Scene scene = scenes.draw(draw, 1);
      double[] window = scene.window(0);
      float[] input = NetworkInput.of(window, Window.START, Window.END, NetworkInput.scale(window));
      System.arraycopy(input, 0, lessons.inputs, n * input.length, input.length);
      lessons.markBeats(scene, n * outputs);
      lessons.markNoise(scene, n * outputs + STEPS);
    }
    return lessons;
  }

  private void markBeats(Scene scene, int offset) {
    double[] beats = scene.beats().seconds();
    int next = 0;
    for (int step = 0; step < STEPS; step++) {
      double t = Network.sampleAt(step) / Window.RATE_HZ;
      while (next + 1 < beats.length && beats[next + 1] - t < t - beats[next]) {
        next++;
      }
      double distance =
          beats.length == 0
              ? Double.POSITIVE_INFINITY
              : Math.abs(t - beats[next]) / NetworkDetector.BEAT_SD_SECONDS;
      targets[offset + step] = distance < 5 ? (float) Math.exp(-distance * distance / 2) : 0;
      weights[offset + step] =
          scene.beats().unmarked().isEmpty() || scene.beats().covers(t, t) ? 1 : 0;
    }
  }

  private void markNoise(Scene scene, int offset) {
    double[] noise = scene.noises().get(0);
    double[] energy = new double[noise.length + 1];
    for (int i = 0; i < noise.length; i++) {
      energy[i + 1] = energy[i] + noise[i] * noise[i];
    }
    for (int step = 0; step < STEPS; step++) {
      int at = Window.START + Network.STRIDE * step;
      double snrDb =
          -10
              * Math.log10(
                  8 * (energy[at + NOISE_REACH] - energy[at - NOISE_REACH]) / (2 * NOISE_REACH)
                      + 1e-9);
      targets[offset + step] =
          scene.hasHeart()
              ? (float) Math.max(0, Math.min(1, (QUIET_DB - snrDb) / NOISE_SPAN_DB))
              : 1;
      weights[offset + step] = NOISE_WEIGHT * weights[offset - STEPS + step];
    }
  }
}

package dev.leadwise.training.network;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.network.CompiledNetwork;
import dev.leadwise.models.network.Network;
import dev.leadwise.models.network.NetworkInput;

/**
 * One lead's window of a user's recording, as the pipeline conditions it, with its reference beats.
 *
 * <p>A recording has no true noise level, so two stand in. In the wide band it is the parent
 * network's, so that a distorted waveform is not graded higher than before. In the analysis band it
 * is the lower of the parent's and of what the median beat leaves unexplained.
 *
 * @param beats from the segment's start; unmarked wherever the lead is dead
 * @param noise like {@code wideNoise}, a {@link NoiseLevel} for each step of the window
 */
public record RecordedWindow(
    String subject,
    float[] analysis,
    float[] wide,
    ReferenceBeats beats,
    float[] noise,
    float[] wideNoise) {
  private static final int STEPS = Window.SAMPLES / Network.STRIDE;
  private static final double MOST_SHIFT_SECONDS = 4;
  private static final double MOST_STRETCH = 1.18;

  /** The input is turned to a positive skew, which another person's lead may not share. */
  private static final double INVERTED_SHARE = 0.3;

  public static RecordedWindow of(
      String subject, Bands bands, ReferenceBeats beats, CompiledNetwork parent) {
    float[][] logits =
        parent.logits(
            NetworkInput.of(bands, true, 0, Window.SAMPLES, NetworkInput.scale(bands.analysis())));
    double[] unexplained = MedianBeat.noiseLevels(bands.analysis(), beats.seconds());
    float[] noise = new float[STEPS];
    float[] wideNoise = new float[STEPS];
    for (int step = 0; step < STEPS; step++) {
      noise[step] =
          (float)
              Math.min(
                  unexplained[step],
                  NetworkExample.sigmoid(logits[Network.Output.NOISE.index()][step]));
      wideNoise[step] =
          (float) NetworkExample.sigmoid(logits[Network.Output.WIDE_NOISE.index()][step]);
    }
    return new RecordedWindow(
        subject, floats(bands.analysis()), floats(bands.wide()), beats, noise, wideNoise);
  }

  private static float[] floats(double[] x) {
    float[] copy = new float[x.length];
    for (int i = 0; i < x.length; i++) {
      copy[i] = (float) x[i];
    }
    return copy;
  }

  /** Ten seconds of it, at a random place, speed, gain and polarity. */
  NetworkExample example(SeededRandom random) {
    double speed = random.logUniform(1 / MOST_STRETCH, MOST_STRETCH);
    double first =
        Window.SEGMENT_SECONDS * (1 - speed) / 2
            + random.uniform(-MOST_SHIFT_SECONDS, MOST_SHIFT_SECONDS);
    double[] cropped = cropped(analysis, first, speed);
    float[] input =
        NetworkInput.of(
            new Bands(cropped, () -> cropped(wide, first, speed)),
            true,
            Window.START,
            Window.END,
            NetworkInput.scale(cropped) * random.logUniform(0.8, 1.25));
    if (random.chance(INVERTED_SHARE)) {
      for (int i = 0; i < input.length; i++) {
        input[i] = -input[i];
      }
    }
    NetworkExample example = NetworkExample.unknown(input);
    double[] seconds = beats.seconds();
    for (int step = 0, next = 0; step < NetworkExample.STEPS; step++) {
      double t = first + speed * Network.sampleAt(step) / Window.RATE_HZ;
      while (next + 1 < seconds.length && seconds[next + 1] - t < t - seconds[next]) {
        next++;
      }
      if (beats.unmarked().isEmpty() || beats.covers(t, t)) {
        double distance = Math.abs(t - seconds[next]) / speed / BeatProbability.BEAT_SD_SECONDS;
        int at = Window.index(t) / Network.STRIDE;
        example.set(
            step, Network.Output.BEAT, distance < 5 ? Math.exp(-distance * distance / 2) : 0);
        example.set(step, Network.Output.NOISE, noise[at]);
        example.set(step, Network.Output.WIDE_NOISE, wideNoise[at]);
        example.set(step, Network.Output.VENTRICULAR, 0);
      }
    }
    return example;
  }

  /** A window whose segment is this one's from that time on, and whose margins are empty. */
  private static double[] cropped(float[] x, double firstSeconds, double speed) {
    double[] window = new double[Window.SAMPLES];
    for (int i = 0; i < Window.SEGMENT_SAMPLES; i++) {
      double position = Window.START + firstSeconds * Window.RATE_HZ + speed * i;
      int at = (int) position;
      window[Window.START + i] = x[at] + (position - at) * (x[at + 1] - x[at]);
    }
    return window;
  }
}

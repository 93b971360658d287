package dev.leadwise.training.beats;

/**
 * How a model learns to make one list of beats from all channels.
 *
 * @param scenes how many are simulated for it
 * @param trusted the least probability of a beat or an interval that is trusted by itself
 */
public record BeatsPlan(int scenes, double trusted) {
  /** With fewer scenes, there may be no false beat to learn from. */
  private static final int LEAST_SCENES = 200;

  public BeatsPlan {
    if (scenes < LEAST_SCENES || scenes > 1_000_000 || !(trusted >= 0.5 && trusted <= 1)) {
      throw new IllegalArgumentException(
          "\"beats\" needs 200 to a million scenes, and \"trusted\" from 0.5 to 1");
    }
  }
}

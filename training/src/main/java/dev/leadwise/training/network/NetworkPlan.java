package dev.leadwise.training.network;

import dev.leadwise.models.network.Network;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The network's size, and how long it trains.
 *
 * @param channels null, like the dilations, where a network is tuned
 * @param dilations one for each residual layer, in steps of 1/64 s
 * @param context null for a network with no such branch
 * @param batch scenes in each step
 * @param learningRate the peak of its one cycle
 */
public record NetworkPlan(
    @Nullable Integer channels,
    @Nullable List<Integer> dilations,
    @Nullable Context context,
    int steps,
    int batch,
    double learningRate) {
  /** Under this batch, PyTorch takes a slower path and floods standard error. */
  private static final int LEAST_BATCH = 16;

  /**
   * The size of a {@link Network.Context}.
   *
   * @param dilations in steps of 1/16 s
   */
  public record Context(int after, int channels, List<Integer> dilations) {}

  public NetworkPlan {
    if (context != null
        && (dilations == null
            || context.after < 0
            || context.after > dilations.size()
            || context.channels < 1
            || context.channels > 256
            || context.dilations.stream().anyMatch(d -> d < 1 || d > 1024))) {
      throw new IllegalArgumentException(
          "a context is for a new network: it follows one of its layers, and needs 1 to 256 channels and dilations of 1 to 1024");
    }
    if ((channels != null && (channels < 1 || channels > 256))
        || steps < 1
        || batch < LEAST_BATCH
        || batch > 1024
        || !(learningRate > 0)
        || (dilations != null && dilations.stream().anyMatch(d -> d < 1 || d > 1024))) {
      throw new IllegalArgumentException(
          "the network needs 1 to 256 channels, dilations of 1 to 1024, a batch of 16 to 1024, and"
              + " steps and a learning rate above 0");
    }
  }
}

package dev.leadwise.training.network;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.pooling.Pool;
import dev.leadwise.models.network.Layer;
import dev.leadwise.models.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The twin of {@link Network} whose weights DJL can differentiate.
 *
 * <p>Time is the width of an image one row high, with its channels last in memory. PyTorch
 * convolves that layout as it is, and would otherwise spend most of its time converting to another.
 */
final class TorchNetwork {
  private record Convolution(NDArray weights, NDArray biases, int dilation) {
    Convolution {
      weights.setRequiresGradient(true);
      biases.setRequiresGradient(true);
    }

    static Convolution of(NDManager manager, Layer layer, int taps) {
      NDArray weights = manager.create(layer.weights()).reshape(layer.biases().length, 1, taps, -1);
      return new Convolution(
          channelsLast(weights).duplicate(), manager.create(layer.biases()), layer.dilation());
    }

    NDArray apply(NDArray x) {
      Shape padding = new Shape(0, weights.getShape().get(3) / 2 * dilation);
      return Conv2d.conv2d(x, weights, biases, new Shape(1, 1), padding, new Shape(1, dilation))
          .singletonOrThrow();
    }

    Layer plain() {
      float[] flat = weights.transpose(0, 2, 3, 1).toFloatArray();
      float[][] rows = new float[(int) biases.size()][];
      int width = flat.length / rows.length;
      Arrays.setAll(rows, o -> Arrays.copyOfRange(flat, o * width, (o + 1) * width));
      return new Layer(dilation, rows, biases.toFloatArray());
    }
  }

  private record Context(int after, Convolution down, List<Convolution> residuals, Convolution up) {
    NDArray addTo(NDArray state) {
      Shape pool = new Shape(1, Network.POOL);
      NDArray pooled = Pool.avgPool2d(state, pool, pool, new Shape(0, 0), false, true);
      NDArray found = up.apply(through(residuals, Activation.relu(down.apply(pooled))));
      long scenes = state.getShape().get(0);
      long channels = state.getShape().get(1);
      NDArray sum =
          state
              .transpose(0, 2, 3, 1)
              .reshape(scenes, -1, Network.POOL, channels)
              .add(found.transpose(0, 2, 3, 1).reshape(scenes, -1, 1, channels));
      return channelsLast(sum.reshape(scenes, 1, -1, channels));
    }
  }

  private final int inputs;
  private final Convolution stem;
  private final List<Convolution> residuals;
  private final @Nullable Context context;
  private final Convolution head;

  TorchNetwork(NDManager manager, Network start) {
    inputs = start.inputs();
    stem = Convolution.of(manager, start.stem(), Network.STEM_WIDTH / Network.STRIDE);
    residuals = residuals(manager, start.residuals());
    Network.Context branch = start.context();
    context =
        branch == null
            ? null
            : new Context(
                branch.after(),
                Convolution.of(manager, branch.down(), 1),
                residuals(manager, branch.residuals()),
                Convolution.of(manager, branch.up(), 1));
    head = Convolution.of(manager, start.head(), 1);
  }

  private static List<Convolution> residuals(NDManager manager, List<Layer> layers) {
    return layers.stream().map(layer -> Convolution.of(manager, layer, Network.TAPS)).toList();
  }

  private static NDArray channelsLast(NDArray x) {
    return x.transpose(0, 3, 1, 2);
  }

  private static NDArray through(List<Convolution> residuals, NDArray start) {
    NDArray state = start;
    for (Convolution layer : residuals) {
      state = state.add(Activation.relu(layer.apply(state)));
    }
    return state;
  }

  /**
   * From scenes × samples to scenes × steps × outputs. The stem sees a step's samples as channels.
   */
  NDArray logits(NDArray samples) {
    long scenes = samples.getShape().get(0);
    NDArray state =
        Activation.relu(
            stem.apply(
                channelsLast(samples.reshape(scenes, 1, -1, (long) Network.STRIDE * inputs))));
    int before = context == null ? 0 : context.after;
    state = through(residuals.subList(0, before), state);
    state = context == null ? state : context.addTo(state);
    state = through(residuals.subList(before, residuals.size()), state);
    return head.apply(state).transpose(0, 2, 3, 1).squeeze(1);
  }

  List<NDArray> parameters() {
    List<Convolution> all = new ArrayList<>(List.of(stem, head));
    all.addAll(residuals);
    if (context != null) {
      all.addAll(List.of(context.down, context.up));
      all.addAll(context.residuals);
    }
    return all.stream().flatMap(c -> Stream.of(c.weights, c.biases)).toList();
  }

  Network plain() {
    return new Network(
        stem.plain(),
        plain(residuals),
        head.plain(),
        context == null
            ? null
            : new Network.Context(
                context.after, context.down.plain(), plain(context.residuals), context.up.plain()));
  }

  private static List<Layer> plain(List<Convolution> layers) {
    return layers.stream().map(Convolution::plain).toList();
  }
}

package dev.leadwise.models.network;

import dev.leadwise.features.kernels.Kernels;
import dev.leadwise.models.network.Activations.Packed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Network}, with its weights laid out for {@link Kernels#convolve}. Immutable. */
public final class CompiledNetwork {
  private static final ThreadLocal<@Nullable Activations> FINE = new ThreadLocal<>();
  private static final ThreadLocal<@Nullable Activations> COARSE = new ThreadLocal<>();

  private record Context(int after, Packed down, List<Packed> residuals, Packed up) {}

  private final Packed stem;
  private final List<Packed> residuals;
  private final @Nullable Context context;
  private final Packed head;
  private final int outputs;

  public CompiledNetwork(Network network) {
    stem = Packed.of(network.stem(), Network.STEM_WIDTH);
    residuals = packed(network.residuals());
    Network.Context branch = network.context();
    context =
        branch == null
            ? null
            : new Context(
                branch.after(),
                Packed.of(branch.down(), 1),
                packed(branch.residuals()),
                Packed.of(branch.up(), 1));
    head = Packed.of(network.head(), 1);
    outputs = network.head().biases().length;
  }

  private static List<Packed> packed(List<Layer> residuals) {
    return residuals.stream().map(layer -> Packed.of(layer, Network.TAPS)).toList();
  }

  /** For each output, a logit for every four samples. The samples come in whole sixteens. */
  public float[][] logits(float[] input) {
    int phases = Network.STRIDE * stem.inputs();
    Activations fine =
        reused(FINE, Math.max(phases, head.inputs()), input.length / phases, residuals);
    fine.start(stem, input);
    int before = context == null ? 0 : context.after;
    residuals.subList(0, before).forEach(fine::residual);
    if (context != null) {
      Activations coarse =
          reused(
              COARSE,
              Math.max(head.inputs(), context.up.inputs()),
              fine.size().steps() / Network.POOL,
              context.residuals);
      coarse.start(context.down, fine);
      context.residuals.forEach(coarse::residual);
      coarse.addTo(fine, context.up);
    }
    residuals.subList(before, residuals.size()).forEach(fine::residual);
    return fine.head(head, outputs);
  }

  private static Activations reused(
      ThreadLocal<@Nullable Activations> kept, int rows, int steps, List<Packed> layers) {
    int reach = Network.STEM_WIDTH / Network.STRIDE;
    for (Packed layer : layers) {
      reach = Math.max(reach, layer.dilation());
    }
    Activations.Size size = new Activations.Size(rows, steps, reach);
    Activations activations = kept.get();
    if (activations == null || !activations.size().equals(size)) {
      activations = new Activations(size);
      kept.set(activations);
    }
    return activations;
  }
}

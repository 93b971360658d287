package dev.leadwise.models.network;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A one-dimensional residual network. Immutable.
 *
 * <p>The stem, a ReLU convolution of width 36 and stride 4, brings one channel from 256 Hz to 64
 * Hz. Each residual layer adds the ReLU of a dilated convolution of width 3. The head mixes the
 * channels into logits at each step. Padding is with zeros.
 *
 * <p>A wide network takes two inputs, as {@link NetworkInput} makes them, and gives all four
 * outputs. Those of format version 1 take the analysis band alone, and give the first two.
 */
public record Network(Layer stem, List<Layer> residuals, Layer head, @Nullable Context context) {
  public static final int STEM_WIDTH = 36;
  public static final int STRIDE = 4;
  public static final int TAPS = 3;

  /** Steps for each step of the {@link Context}. */
  public static final int POOL = 4;

  /** What the head says at each step, in order. */
  public enum Output {
    BEAT(0),
    NOISE(1),
    WIDE_NOISE(2),
    VENTRICULAR(3);

    private final int index;

    Output(int index) {
      this.index = index;
    }

    /** Its place among the outputs of a stored network. */
    public int index() {
      return index;
    }
  }

  /**
   * A branch at 16 Hz, which sees seconds for a quarter of the cost. It takes the mean of four
   * steps, and what it finds is added to each of the four.
   *
   * @param after how many of the network's residual layers come before it
   * @param down a ReLU convolution of width 1, to its own number of channels
   * @param up a convolution of width 1, back to the network's
   */
  public record Context(int after, Layer down, List<Layer> residuals, Layer up) {}

  public Network {
    residuals = List.copyOf(residuals);
    int channels = stem.biases().length;
    boolean wide = head.biases().length == Output.values().length;
    stem.check(channels, wide ? 2 : 1, STEM_WIDTH);
    residuals.forEach(layer -> layer.check(channels, channels, TAPS));
    head.check(wide ? Output.values().length : 2, channels, 1);
    if (context != null) {
      int width = context.down.biases().length;
      context.down.check(width, channels, 1);
      context.residuals.forEach(layer -> layer.check(width, width, TAPS));
      context.up.check(channels, width, 1);
      if (context.after < 0 || context.after > residuals.size()) {
        throw new IllegalArgumentException("the network's context follows a layer that it lacks");
      }
    }
  }

  public int inputs() {
    return stem.weights()[0].length / STEM_WIDTH;
  }

  public boolean wide() {
    return inputs() > 1;
  }

  /** The input sample at the centre of a step. */
  public static double sampleAt(double step) {
    return STRIDE * step + (STRIDE - 1) / 2.0;
  }
}

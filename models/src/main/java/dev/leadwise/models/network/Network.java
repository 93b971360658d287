package dev.leadwise.models.network;

import java.util.List;

/**
 * A one-dimensional residual network. Immutable.
 *
 * <p>The stem, a ReLU convolution of width 36 and stride 4, brings one lead from 256 Hz to 64 Hz.
 * Each residual layer adds the ReLU of a dilated convolution of width 3. The head mixes the
 * channels into two logits at each step: of a beat, and of the noise level. Padding is with zeros.
 */
public record Network(Layer stem, List<Layer> residuals, Layer head) {
  public static final int STEM_WIDTH = 36;
  public static final int STRIDE = 4;

  public static final int TAPS = 3;
  public static final int OUTPUTS = 2;

  public Network {
    residuals = List.copyOf(residuals);
    int channels = stem.biases().length;
    stem.check(channels, 1, STEM_WIDTH);
    residuals.forEach(layer -> layer.check(channels, channels, TAPS));
    head.check(OUTPUTS, channels, 1);
  }

  /** The input sample at the centre of a step. */
  public static double sampleAt(double step) {
    return STRIDE * step + (STRIDE - 1) / 2.0;
  }
}

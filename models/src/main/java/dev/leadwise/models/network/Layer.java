package dev.leadwise.models.network;

/**
 * One convolution over time.
 *
 * @param dilation the distance between its taps
 * @param weights a row for each output channel, holding each tap's input channels in turn
 */
public record Layer(int dilation, float[][] weights, float[] biases) {
  void check(int outputs, int inputs, int taps) {
    boolean fits =
        outputs > 0
            && weights.length == outputs
            && biases.length == outputs
            && dilation >= 1
            && dilation <= 1024;
    for (int o = 0; fits && o < outputs; o++) {
      fits = weights[o].length == inputs * taps && Float.isFinite(biases[o]);
      for (int w = 0; fits && w < weights[o].length; w++) {
        fits = Float.isFinite(weights[o][w]);
      }
    }
    if (!fits) {
      throw new IllegalArgumentException(
          "a layer of the network has the wrong shape, or an impossible number");
    }
  }
}

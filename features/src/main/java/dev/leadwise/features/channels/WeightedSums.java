package dev.leadwise.features.channels;

import dev.leadwise.features.kernels.Extremes;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.List;

/** Weighted sums of channels, at the size and polarity that synthesized channels have. */
final class WeightedSums {
  private WeightedSums() {}

  /**
   * With zero mean and unit SD in the segment's analysis band, or zeros if it is constant there.
   *
   * @param upright whether to turn it so that its largest excursion is positive
   */
  static Bands standardized(List<Bands> channels, double[] weights, boolean upright) {
    double[] sum = Samples.weightedSum(channels.stream().map(Bands::analysis).toList(), weights);
    double mean = Samples.mean(sum, Window.START, Window.END);
    double deviation = Math.sqrt(Samples.variance(sum, Window.START, Window.END));
    Extremes extremes = Samples.extremes(sum, Window.START, Window.END);
    boolean turned = upright && mean - extremes.min() > extremes.max() - mean;
    double gain = deviation > 0 ? (turned ? -1 : 1) / deviation : 0;
    for (int i = 0; i < sum.length; i++) {
      sum[i] = (sum[i] - mean) * gain;
    }
    return new Bands(
        sum,
        () ->
            Samples.weightedSum(
                channels.stream().map(Bands::wide).toList(), Samples.scaled(weights, gain)));
  }
}

package dev.leadwise.features.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One channel's {@link Window} in the analysis band, 3-25 Hz, and in the {@link WideBand}. The wide
 * one is computed when first asked for. Not thread-safe; callers must not change the arrays.
 */
public final class Bands {
  private final double[] analysis;
  private final Supplier<double[]> wideSource;
  private double @Nullable [] wide;

  public Bands(double[] analysis, Supplier<double[]> wideSource) {
    this.analysis = analysis;
    this.wideSource = wideSource;
  }

  /** From samples at 256 Hz that no filter has touched. */
  public static Bands of(double[] unfiltered) {
    return new Bands(BandPass.ECG.apply(unfiltered), () -> WideBand.apply(unfiltered));
  }

  /** The same for several windows, which are filtered side by side. */
  public static List<Bands> of(List<double[]> unfiltered) {
    List<double[]> analysis = BandPass.ECG.apply(unfiltered);
    List<double[]> wide = new ArrayList<>();
    IntFunction<double[]> wideOf =
        channel -> {
          if (wide.isEmpty()) {
            wide.addAll(WideBand.apply(unfiltered));
          }
          return wide.get(channel);
        };
    return IntStream.range(0, analysis.size())
        .mapToObj(c -> new Bands(analysis.get(c), () -> wideOf.apply(c)))
        .toList();
  }

  public static Bands silent() {
    double[] zeros = new double[Window.SAMPLES];
    return new Bands(zeros, () -> zeros);
  }

  /** The same weights serve both bands. */
  public static Bands weightedSum(List<Bands> channels, double[] weights) {
    return new Bands(
        Samples.weightedSum(channels.stream().map(Bands::analysis).toList(), weights),
        () -> Samples.weightedSum(channels.stream().map(Bands::wide).toList(), weights));
  }

  public double[] analysis() {
    return analysis;
  }

  public double[] wide() {
    if (wide == null) {
      wide = wideSource.get();
    }
    return wide;
  }
}

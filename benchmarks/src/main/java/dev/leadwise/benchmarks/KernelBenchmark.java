package dev.leadwise.benchmarks;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.VfcdmDetector;
import dev.leadwise.features.quality.Features;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.WideBand;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.Model;
import dev.leadwise.models.network.CompiledNetwork;
import dev.leadwise.models.network.NetworkDetector;
import dev.leadwise.models.network.NetworkInput;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Times each stage on one candidate. It cycles through segments, so that the branch predictor
 * cannot memorise one.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class KernelBenchmark {
  private static final int SEGMENTS = 50;

  private final Model model = Model.shipped("default");
  private final CompiledNetwork network =
      new CompiledNetwork(((NetworkDetector) model.extractor().detector()).network());
  private final BeatDetector vfcdm = new VfcdmDetector();
  private final Resampler resampler = new Resampler(250, Window.RATE_HZ);
  private final double[][] windows = new double[SEGMENTS][];
  private final float[] input;
  private final double[] features;
  private int turn;

  public KernelBenchmark() {
    double[] lead = BandPass.ECG.apply(SimulatedArmband.create().samples(0));
    Arrays.setAll(
        windows,
        k ->
            Arrays.copyOfRange(
                lead, k * Window.SEGMENT_SAMPLES, k * Window.SEGMENT_SAMPLES + Window.SAMPLES));
    input =
        NetworkInput.of(
            bands(windows[0]),
            true,
            Window.index(-1),
            Window.index(11),
            NetworkInput.scale(windows[0]));
    features =
        model.extractor().of(new Observation(bands(windows[0]), model.extractor().detector()));
  }

  private static Bands bands(double[] window) {
    return new Bands(window, () -> window);
  }

  private double[] window() {
    turn = (turn + 1) % SEGMENTS;
    return windows[turn];
  }

  private double feature(String name) {
    return Features.named(name).of(new Observation(bands(window()), vfcdm));
  }

  @Benchmark
  public double[] resampling() {
    return resampler.apply(window(), 0, Window.SAMPLES);
  }

  @Benchmark
  public double[] bandPass() {
    return BandPass.ECG.apply(window());
  }

  @Benchmark
  public double[] wideBand() {
    return WideBand.apply(window());
  }

  @Benchmark
  public double coarseSampleEntropy() {
    return feature("coarse_sample_entropy");
  }

  @Benchmark
  public double coarseSplines() {
    return feature("coarse_imf_mean");
  }

  @Benchmark
  public double coarseSpectrum() {
    return feature("coarse_self_correlation");
  }

  @Benchmark
  public double sampleEntropy() {
    return feature("multiscale_entropy");
  }

  @Benchmark
  public double splines() {
    return feature("imf_mean");
  }

  @Benchmark
  public double spectrum() {
    return feature("self_correlation");
  }

  @Benchmark
  public Detection vfcdm() {
    return vfcdm.detect(bands(window()));
  }

  @Benchmark
  public float[][] network() {
    return network.logits(input);
  }

  @Benchmark
  public double svm() {
    return model.classifier().probability(features);
  }
}

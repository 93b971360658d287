package dev.leadwise.models.network;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.beats.BeatProbability.Peak;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.QrsPeaks;
import dev.leadwise.features.beats.Shapes;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.network.Network.Output;
import java.util.List;

/** The beat detector of the {@code default} model: the peaks of a {@link Network}'s output. */
public final class NetworkDetector implements BeatDetector {
  private static final double PAUSE_MARGIN_SECONDS = 6.5;
  private static final double SURE_BEAT = 0.8;

  private final Network network;
  private final CompiledNetwork compiled;
  private final double marginSeconds;

  public NetworkDetector(Network network) {
    this.network = network;
    compiled = new CompiledNetwork(network);
    marginSeconds = network.wide() ? 1 : 1.5;
  }

  public Network network() {
    return network;
  }

  @Override
  public Detection detect(Bands window) {
    float[][] logits = logits(window, marginSeconds, NetworkInput.scale(window.analysis()));
    BeatProbability probability = probability(logits, marginSeconds);
    BeatProbability.Peaks peaks = probability.peaks();
    double[] seconds = peaks.beats().stream().mapToDouble(Peak::seconds).toArray();
    return new Detection(
        seconds,
        new Detection.Evidence(
            Peak.confidencesInSegment(peaks.beats()),
            Peak.confidencesInSegment(peaks.doubts()),
            throughSegment(logits, Output.NOISE),
            throughSegment(logits, Output.WIDE_NOISE),
            throughSegment(logits, Output.VENTRICULAR),
            new Shapes(window.analysis(), seconds),
            probability,
            peaks));
  }

  @Override
  public double[] beatsAround(Bands window) {
    // Around a pause, the beats are in the margins.
    double largest =
        Samples.largest(
            window.analysis(),
            Window.index(-PAUSE_MARGIN_SECONDS),
            Window.index(Window.SEGMENT_SECONDS + PAUSE_MARGIN_SECONDS));
    double scale = Math.max(NetworkInput.scale(window.analysis()), largest / 2);
    return probability(logits(window, PAUSE_MARGIN_SECONDS, scale), PAUSE_MARGIN_SECONDS)
        .peaks()
        .beats()
        .stream()
        .filter(peak -> peak.confidence() >= SURE_BEAT)
        .mapToDouble(Peak::seconds)
        .toArray();
  }

  /**
   * Each beat starts from the mean of its marks on all usable channels, which does not change with
   * the channel that is selected. A wide network's marks are drawn to the peak nearby. The selected
   * signal then lines up the beats of each shape.
   */
  @Override
  public double[] marks(Detection selected, List<Detection> usable) {
    double[] rough = selected.seconds().clone();
    for (int b = 0; b < rough.length; b++) {
      double sum = 0;
      int count = 0;
      for (Detection other : usable) {
        for (double mark : other.seconds()) {
          if (Math.abs(mark - rough[b]) < BeatProbability.SAME_BEAT_SECONDS) {
            sum += mark;
            count++;
          }
        }
      }
      rough[b] = count == 0 ? rough[b] : sum / count;
    }
    List<double[]> windows =
        usable.stream().map(d -> requireNonNull(d.evidence()).shapes().window()).toList();
    return requireNonNull(selected.evidence())
        .shapes()
        .aligned(network.wide() ? QrsPeaks.near(rough, windows) : rough);
  }

  private float[][] logits(Bands window, double margin, double scale) {
    return compiled.logits(
        NetworkInput.of(
            window,
            network.wide(),
            Window.index(-margin),
            Window.index(Window.SEGMENT_SECONDS + margin),
            scale));
  }

  private static BeatProbability probability(float[][] logits, double margin) {
    float[] beat = logits[Output.BEAT.index()];
    double[] values = new double[beat.length];
    for (int t = 0; t < values.length; t++) {
      values[t] = beat[t] < -9 ? 0 : sigmoid(beat[t]);
    }
    return new BeatProbability(values, Network.sampleAt(0) / Window.RATE_HZ - margin);
  }

  private double[] throughSegment(float[][] logits, Output output) {
    if (output.index() >= logits.length) {
      return new double[0];
    }
    int first = (int) (marginSeconds * BeatProbability.RATE_HZ);
    int apart = BeatProbability.RATE_HZ / Detection.Evidence.RATE_HZ;
    double[] values = new double[Detection.Evidence.STEPS];
    for (int i = 0; i < values.length; i++) {
      values[i] = sigmoid(logits[output.index()][first + apart * i + apart / 2]);
    }
    return values;
  }

  private static double sigmoid(double logit) {
    return 1 / (1 + Math.exp(-Math.max(-40, logit)));
  }
}

package dev.leadwise.models.network;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.Shapes;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The beat detector of the {@code default} model: the peaks of a {@link Network}'s output. */
public final class NetworkDetector implements BeatDetector {
  /** The network is taught to answer a beat with a Gaussian of this SD and of height 1. */
  public static final double BEAT_SD_SECONDS = 0.024;

  private static final double MARGIN_SECONDS = 1.5;
  private static final double WIDE_MARGIN_SECONDS = 6.5;
  private static final double STEP_SECONDS = (double) Network.STRIDE / Window.RATE_HZ;
  private static final double BEAT_AREA = BEAT_SD_SECONDS * Math.sqrt(2 * Math.PI) / STEP_SECONDS;
  private static final int REACH = 5;
  private static final double BEAT = 0.45;
  private static final double SURE_BEAT = 0.8;
  private static final double DOUBT = 0.03;

  /** 300 beats a minute. */
  private static final double REFRACTORY_SECONDS = 0.2;

  /** Marks of one beat on two channels lie closer than this. */
  private static final double SAME_BEAT_SECONDS = 0.06;

  private record Peak(double seconds, double confidence) {}

  private final Network network;
  private final CompiledNetwork compiled;

  public NetworkDetector(Network network) {
    this.network = network;
    compiled = new CompiledNetwork(network);
  }

  public Network network() {
    return network;
  }

  @Override
  public Detection detect(double[] window) {
    float[][] logits = logits(window, MARGIN_SECONDS);
    List<Peak> peaks = peaks(logits[0], MARGIN_SECONDS);
    List<Peak> beats = beats(peaks);
    double[] seconds = beats.stream().mapToDouble(Peak::seconds).toArray();
    int first = (int) (MARGIN_SECONDS / STEP_SECONDS);
    double[] noise = new double[Window.SEGMENT_SAMPLES / Network.STRIDE / 4];
    Arrays.setAll(noise, i -> sigmoid(logits[1][first + 4 * i + 2]));
    List<Peak> doubts =
        peaks.stream()
            .filter(
                peak ->
                    Arrays.stream(seconds)
                        .noneMatch(t -> Math.abs(t - peak.seconds) < 2 * SAME_BEAT_SECONDS))
            .toList();
    return new Detection(
        seconds,
        new Detection.Evidence(
            confidences(beats), confidences(doubts), noise, new Shapes(window, seconds)));
  }

  @Override
  public double[] beatsAround(double[] window) {
    return beats(peaks(logits(window, WIDE_MARGIN_SECONDS)[0], WIDE_MARGIN_SECONDS)).stream()
        .filter(peak -> peak.confidence >= SURE_BEAT)
        .mapToDouble(Peak::seconds)
        .toArray();
  }

  /**
   * Each beat starts from the mean of its marks on all usable channels, which does not change with
   * the channel that is selected. The selected signal then lines up the beats of each shape.
   */
  @Override
  public double[] marks(Detection selected, List<Detection> usable) {
    double[] rough =
        Arrays.stream(selected.seconds())
            .map(
                own ->
                    usable.stream()
                        .flatMapToDouble(d -> Arrays.stream(d.seconds()))
                        .filter(t -> Math.abs(t - own) < SAME_BEAT_SECONDS)
                        .average()
                        .orElse(own))
            .toArray();
    return requireNonNull(selected.evidence()).shapes().aligned(rough);
  }

  private float[][] logits(double[] window, double marginSeconds) {
    int from = Window.index(-marginSeconds);
    int to = Window.index(Window.SEGMENT_SECONDS + marginSeconds);
    double scale = NetworkInput.scale(window);
    if (marginSeconds > MARGIN_SECONDS) {
      // Around a pause, the beats are in the margins.
      scale = Math.max(scale, Samples.largest(window, from, to) / 2);
    }
    return compiled.logits(NetworkInput.of(window, from, to, scale));
  }

  /**
   * A peak's confidence is its area, not its height. The network is unsure where to mark a wide
   * beat, and spreads its answer out, even when it is sure of the beat.
   */
  private static List<Peak> peaks(float[] logits, double marginSeconds) {
    double[] p = new double[logits.length];
    Arrays.setAll(p, t -> logits[t] < -9 ? 0 : sigmoid(logits[t]));
    double[] smooth = new double[p.length];
    for (int t = REACH; t < p.length - REACH; t++) {
      smooth[t] =
          p[t]
              + 0.8 * (p[t - 1] + p[t + 1])
              + 0.5 * (p[t - 2] + p[t + 2])
              + 0.2 * (p[t - 3] + p[t + 3]);
    }
    List<Peak> peaks = new ArrayList<>();
    for (int t = REACH + 1; t < p.length - REACH - 1; t++) {
      if (smooth[t] > smooth[t - 1] && smooth[t] >= smooth[t + 1]) {
        double confidence =
            Math.min(1, Samples.mean(p, t - REACH, t + REACH + 1) * (2 * REACH + 1) / BEAT_AREA);
        if (confidence >= DOUBT) {
          double step =
              t
                  + Samples.peakOffset(
                      Math.log(smooth[t - 1] + 1e-9),
                      Math.log(smooth[t]),
                      Math.log(smooth[t + 1] + 1e-9));
          peaks.add(new Peak(Network.sampleAt(step) / Window.RATE_HZ - marginSeconds, confidence));
        }
      }
    }
    return peaks;
  }

  /** The surest peaks first, each ruling out those within its refractory period. */
  private static List<Peak> beats(List<Peak> peaks) {
    List<Peak> beats = new ArrayList<>();
    for (Peak peak :
        peaks.stream().sorted(Comparator.comparingDouble(Peak::confidence).reversed()).toList()) {
      if (peak.confidence >= BEAT
          && beats.stream()
              .allMatch(beat -> Math.abs(beat.seconds - peak.seconds) >= REFRACTORY_SECONDS)) {
        beats.add(peak);
      }
    }
    beats.sort(Comparator.comparingDouble(Peak::seconds));
    return beats;
  }

  private static double[] confidences(List<Peak> peaks) {
    return peaks.stream()
        .filter(peak -> Window.inSegment(peak.seconds))
        .mapToDouble(Peak::confidence)
        .toArray();
  }

  private static double sigmoid(double logit) {
    return 1 / (1 + Math.exp(-Math.max(-40, logit)));
  }
}

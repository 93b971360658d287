package dev.leadwise.features.fusion;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.NoiseLevel;
import dev.leadwise.features.checks.DeadStretch;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** One channel's evidence on the heart's beats, for as much of a window as it recorded. */
public final class Witness {
  /** A shorter loss is bridged, and cannot hide a QRS complex. */
  static final double LEAST_LOSS_SECONDS = 0.04;

  /** A peak this near to a loss may be the edge of the cut, or half of a beat. */
  public static final double CUT_SECONDS = 0.04;

  private static final int QRS_REACH = (int) (0.06 * Window.RATE_HZ);

  private final Bands bands;
  private final Detection detection;
  private final Detection.Evidence evidence;
  private final List<DeadStretch> losses;
  private final boolean recorded;
  private final double beatSize;
  private final double certainty;
  private final double meanNoise;

  /**
   * The detection is a wide network's.
   *
   * @param recorded whether it is a lead, and not a synthesized channel
   */
  public Witness(Bands bands, Detection detection, List<DeadStretch> stretches, boolean recorded) {
    this.bands = bands;
    this.detection = detection;
    this.recorded = recorded;
    evidence = requireNonNull(detection.evidence());
    losses =
        stretches.stream()
            .filter(s -> s.toSeconds() - s.fromSeconds() > LEAST_LOSS_SECONDS)
            .toList();
    double[] sizes = detection.inSegment();
    Arrays.setAll(sizes, b -> deflection(window(), sizes[b]));
    double size =
        sizes.length > 0
            ? Samples.median(sizes)
            : Samples.largest(window(), Window.START, Window.END);
    beatSize = size > 0 ? size : 1;
    certainty = detection.certainty();
    meanNoise = Samples.mean(evidence.noise());
  }

  static Witness quietest(List<Witness> witnesses) {
    return Collections.min(witnesses, Comparator.comparingDouble(Witness::meanNoise));
  }

  /** The largest absolute value of a window within a QRS complex at that time. */
  static double deflection(double[] window, double seconds) {
    int at = Window.index(seconds);
    return Samples.largest(window, at - QRS_REACH, at + QRS_REACH + 1);
  }

  public Detection detection() {
    return detection;
  }

  public List<DeadStretch> losses() {
    return losses;
  }

  Detection.Evidence evidence() {
    return evidence;
  }

  boolean recorded() {
    return recorded;
  }

  /** In the analysis band. */
  double[] window() {
    return bands.analysis();
  }

  double[] wide() {
    return bands.wide();
  }

  /**
   * The weight of its squared samples at that time: higher where it is quiet, and 0 within a loss.
   */
  double gainAt(double seconds) {
    return sees(seconds) ? NoiseLevel.weight(noiseAt(seconds)) / (beatSize * beatSize) : 0;
  }

  /** The median deflection of the beats that it found by itself. */
  double beatSize() {
    return beatSize;
  }

  double certainty() {
    return certainty;
  }

  double meanNoise() {
    return meanNoise;
  }

  double noiseAt(double seconds) {
    return evidence.noise()[Detection.Evidence.stepAt(seconds)];
  }

  /** Whether it recorded enough around that time to show a whole beat. */
  boolean sees(double seconds) {
    return secondsToLoss(seconds) > CUT_SECONDS;
  }

  /** Negative within a loss, and infinite with none. */
  double secondsToLoss(double seconds) {
    double nearest = Double.POSITIVE_INFINITY;
    for (DeadStretch loss : losses) {
      nearest =
          Math.min(nearest, Math.max(loss.fromSeconds() - seconds, seconds - loss.toSeconds()));
    }
    return nearest;
  }
}

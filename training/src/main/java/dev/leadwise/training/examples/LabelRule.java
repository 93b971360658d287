package dev.leadwise.training.examples;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.beats.BeatPairs;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.Optional;

/**
 * Labels a candidate by the error of its heart rate (Lázaro et al. 2020, section II-C).
 *
 * @param cleanUnder a share of the reference rate
 * @param artifactOver likewise; what lies between the two is left out
 * @param everyBeat whether one false or missed beat makes an artifact, whatever the rate
 */
public record LabelRule(double cleanUnder, double artifactOver, boolean everyBeat) {
  private static final double COUNTABLE_CERTAINTY = 0.8;
  private static final double COUNTABLE_SPREAD = 0.08;
  private static final double COUNTABLE_BPM = 230;

  /** Whether the beats of a ventricular rhythm are clear and regular, so that it is no artifact. */
  public static boolean isCountable(Detection detection) {
    double[] beats = detection.inSegment();
    double[] intervals = new double[Math.max(0, beats.length - 1)];
    Arrays.setAll(intervals, i -> beats[i + 1] - beats[i]);
    return detection.certainty() >= COUNTABLE_CERTAINTY
        && HeartRate.of(beats) <= COUNTABLE_BPM
        && Math.sqrt(Samples.variance(intervals)) < COUNTABLE_SPREAD * Samples.mean(intervals);
  }

  /** True for clean, false for an artifact, and empty for neither. */
  public Optional<Boolean> label(
      Detection detection, ReferenceBeats reference, double startSeconds) {
    double end = startSeconds + Window.SEGMENT_SECONDS;
    double[] truth = reference.between(startSeconds, end);
    if (truth.length < 2 || !reference.covers(startSeconds, end)) {
      return Optional.empty();
    }
    double[] found = Arrays.stream(detection.seconds()).map(t -> t + startSeconds).toArray();
    double[] claimed = new ReferenceBeats(found).between(startSeconds, end);
    if (everyBeat
        && !(BeatPairs.allMatch(truth, reference.seconds(), found)
            && BeatPairs.allMatch(claimed, found, reference.seconds()))) {
      return Optional.of(false);
    }
    double error = Math.abs(HeartRate.of(claimed) / HeartRate.of(truth) - 1);
    if (error < cleanUnder) {
      return Optional.of(true);
    }
    return error <= artifactOver ? Optional.empty() : Optional.of(false);
  }
}

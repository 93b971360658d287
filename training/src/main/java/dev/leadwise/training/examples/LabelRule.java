package dev.leadwise.training.examples;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.beats.BeatPairs;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.fusion.HeartBeats;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Labels a candidate by the error of its heart rate (Lázaro et al. 2020, section II-C).
 *
 * @param cleanUnder a share of the reference rate
 * @param artifactOver likewise; what lies between the two is left out
 * @param everyBeat whether one false or missed beat makes an artifact, whatever the rate
 * @param leastSure a list of beats that is less likely than this to be all right makes an artifact
 *     even where it is right, since it was right by luck; null for no such limit
 */
public record LabelRule(
    double cleanUnder, double artifactOver, boolean everyBeat, @Nullable Double leastSure) {
  private static final double COUNTABLE_CERTAINTY = 0.8;
  private static final double COUNTABLE_SPREAD = 0.08;
  private static final double COUNTABLE_BPM = 230;

  // Shares of the QRS complexes' size.
  private static final double SWAMPING_DEVIATION = 0.18;
  private static final double SWAMPING_PEAK = 1.6;

  /**
   * {@code COMBINED} is allowed this much more background, since it is the last resort in noise and
   * the leads confirm its beats.
   */
  private static final double COMBINED_SLACK = 1.6;

  public LabelRule(double cleanUnder, double artifactOver, boolean everyBeat) {
    this(cleanUnder, artifactOver, everyBeat, null);
  }

  /** Whether a person would see too much activity between its beats. Tall T waves count too. */
  static boolean hasBusyBackground(Observation candidate) {
    HeartBeats heart = candidate.heart();
    double allowed = heart != null && heart.isCombined(candidate.detection()) ? COMBINED_SLACK : 1;
    return candidate.background().deviation() > allowed * SWAMPING_DEVIATION
        || candidate.background().peak() > allowed * SWAMPING_PEAK;
  }

  /** Whether the beats of a ventricular rhythm are clear and regular, so that it is no artifact. */
  public static boolean isCountable(Detection detection) {
    double[] beats = detection.inSegment();
    double[] intervals = new double[Math.max(0, beats.length - 1)];
    Arrays.setAll(intervals, i -> beats[i + 1] - beats[i]);
    return detection.certainty() >= COUNTABLE_CERTAINTY
        && HeartRate.of(beats) <= COUNTABLE_BPM
        && Math.sqrt(Samples.variance(intervals)) < COUNTABLE_SPREAD * Samples.mean(intervals);
  }

  /** Whether several leads leave their list of beats in doubt, however clean each one looks. */
  boolean isDisputed(Observation candidate) {
    HeartBeats heart = candidate.heart();
    return heart != null && heart.witnesses().size() > 1 && isUnsure(heart);
  }

  private boolean isUnsure(@Nullable HeartBeats heart) {
    return heart != null && leastSure != null && heart.pAllRight() < leastSure;
  }

  /** Labels a candidate by the beats that it is judged against. */
  Optional<Boolean> label(Observation candidate, ReferenceBeats reference, double startSeconds) {
    return label(candidate.beatSeconds(), reference, startSeconds)
        .map(clean -> clean && !isUnsure(candidate.heart()));
  }

  /**
   * Labels a candidate of a real recording, whose noise is unknown. One with a busy background must
   * have found the beats by itself, since other leads may make the list right while it is swamped.
   */
  Optional<Boolean> labelRecorded(
      Observation candidate, ReferenceBeats reference, double startSeconds) {
    HeartBeats heart = candidate.heart();
    return label(candidate, reference, startSeconds)
        .map(
            clean ->
                clean
                    && (heart == null
                        || !hasBusyBackground(candidate)
                        || (heart.witnessOf(candidate.detection()) != null
                            && findsBeatsAlone(candidate, reference, startSeconds))));
  }

  /** Whether a witness's own beats, without the other leads, would make it no artifact. */
  boolean findsBeatsAlone(Observation witness, ReferenceBeats reference, double startSeconds) {
    return label(witness.detection().seconds(), reference, startSeconds).orElse(true);
  }

  /** True for clean, false for an artifact, and empty for neither. */
  public Optional<Boolean> label(
      double[] beatSeconds, ReferenceBeats reference, double startSeconds) {
    double end = startSeconds + Window.SEGMENT_SECONDS;
    double[] truth = reference.between(startSeconds, end);
    if (truth.length < 2 || !reference.covers(startSeconds, end)) {
      return Optional.empty();
    }
    double[] found = Arrays.stream(beatSeconds).map(t -> t + startSeconds).toArray();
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

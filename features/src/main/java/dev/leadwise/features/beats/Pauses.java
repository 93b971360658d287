package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;

/** Tells a heart that has stopped from noise that hides one. */
public final class Pauses {
  /** A quiet baseline, P waves included, stays under this share of the QRS complexes around it. */
  private static final double QUIET_SHARE = 0.3;

  /**
   * Where there is no beat to compare with, a quiet baseline stays under this: half the smallest
   * QRS complex that we look for.
   */
  private static final double QUIET_MICROVOLTS = 25;

  /** In asystole, the SD of three seconds in four stays under this. */
  private static final double STILL_MICROVOLTS = 10;

  private static final double STILL_SHARE_OF_DRIFT = 0.05;
  private static final double SURE_BEAT = 0.9;
  private static final double BEFORE_BEAT_SECONDS = 0.25;
  private static final double AFTER_BEAT_SECONDS = 0.6;
  private static final int QRS_REACH = Window.RATE_HZ / 10;

  private Pauses() {}

  /** Whether a segment in µV is too quiet to hide a beat. */
  public static boolean isSilent(double[] window) {
    return Samples.largest(window, Window.START, Window.END) < QUIET_MICROVOLTS;
  }

  /**
   * Whether a lead with no sure beats is as flat as in asystole. Where the unit is unknown, the
   * analysis band is compared with the baseline's drift, which breathing keeps up.
   */
  public static boolean isStandstill(
      double[] window, double[] unfiltered, Detection detection, boolean inMicrovolts) {
    Detection.Evidence evidence = detection.evidence();
    if (evidence == null
        || Arrays.stream(evidence.confidences()).filter(c -> c >= SURE_BEAT).count() >= 2) {
      return false;
    }
    double[] powers = new double[Window.SEGMENT_SECONDS];
    Arrays.setAll(powers, s -> Samples.variance(window, Window.index(s), Window.index(s + 1)));
    double deviation = Math.sqrt(Samples.quantile(powers, 0.75));
    return inMicrovolts
        ? deviation < STILL_MICROVOLTS
        : deviation
            < STILL_SHARE_OF_DRIFT
                * Math.sqrt(Samples.variance(unfiltered, Window.START, Window.END));
  }

  /** Whether the segment has under two beats, and is quiet beside the clear beats around it. */
  public static boolean isPause(Bands bands, BeatDetector detector) {
    double[] window = bands.analysis();
    double[] segment = Window.segment(window);
    for (int i = 0; i < segment.length; i++) {
      segment[i] = Math.abs(segment[i]);
    }
    if (hasTwoExcursions(segment, QUIET_SHARE * Samples.largest(window, 0, window.length))) {
      return false;
    }
    double[] beats = detector.beatsAround(bands);
    if (beats.length < 2 || Arrays.stream(beats).filter(Window::inSegment).count() >= 2) {
      return false;
    }
    for (double beat : beats) {
      Arrays.fill(
          segment, clamped(beat - BEFORE_BEAT_SECONDS), clamped(beat + AFTER_BEAT_SECONDS), 0);
    }
    double qrs =
        Samples.median(
            Arrays.stream(beats)
                .mapToInt(Window::index)
                .mapToDouble(at -> Samples.largest(window, at - QRS_REACH, at + QRS_REACH))
                .toArray());
    return Samples.max(segment, 0, segment.length) < QUIET_SHARE * qrs;
  }

  /** Fast path: two large peaks rule out a pause. */
  private static boolean hasTwoExcursions(double[] magnitudes, double loud) {
    int first = 0;
    while (first < magnitudes.length && magnitudes[first] <= loud) {
      first++;
    }
    return Samples.max(
            magnitudes,
            first + (int) ((BEFORE_BEAT_SECONDS + AFTER_BEAT_SECONDS) * Window.RATE_HZ),
            magnitudes.length)
        > loud;
  }

  private static int clamped(double seconds) {
    return (int) Math.max(0, Math.min(Window.SEGMENT_SAMPLES, seconds * Window.RATE_HZ));
  }
}

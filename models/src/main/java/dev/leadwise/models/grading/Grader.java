package dev.leadwise.models.grading;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.rate.TrustedIntervals;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a candidate's SNR, grades and causes. The default methods are those of {@link #NONE}. */
public interface Grader {
  /** For a model that has no SNR and no causes, and grades only beats or none. */
  Grader NONE = new Grader() {};

  /** NaN in both bands from a model that gives none. */
  record Snr(double analysisDb, double wideDb) {}

  /** A rate, and the probability that it is within 10%. */
  record Rate(TrustedIntervals intervals, double probability) {}

  /** Whether it gives the grades rate and waveform. */
  default boolean servesEveryPurpose() {
    return false;
  }

  /** Whether the model gives an SNR, by which another candidate can replace the first choice. */
  default boolean selectsBySnr() {
    return false;
  }

  default Snr snrOf(Observation candidate) {
    return new Snr(Double.NaN, Double.NaN);
  }

  /** Whether the SNR is high enough to read the P and T waves. */
  default boolean isWaveform(Snr snr) {
    return false;
  }

  /** The rate that these channels give by a vote, if it can be trusted. */
  default Optional<Rate> trustedRate(List<Detection> detections) {
    return Optional.empty();
  }

  /** The rate of these intervals, if it can be trusted. */
  default Optional<Rate> trustedRate(TrustedIntervals intervals) {
    return Optional.empty();
  }

  /** Whether p_clean is high enough to accept beats that keep time with the wearer's steps. */
  default boolean isSurelyAHeart(double pClean) {
    return false;
  }

  /**
   * What spoils these leads; null when unsure.
   *
   * @param unfiltered for each lead, its window before any filter
   */
  default @Nullable Cause causeOf(
      List<Observation> leads, List<double[]> unfiltered, boolean mayBeRhythm) {
    return null;
  }
}

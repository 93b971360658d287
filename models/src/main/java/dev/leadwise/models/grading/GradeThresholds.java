package dev.leadwise.models.grading;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The thresholds of grades and causes. All but the first are probabilities.
 *
 * @param waveformDb the least SNR in the wide band of the grade waveform
 * @param rate the least of a right rate, for the grade rate
 * @param cleanInStep the least p_clean of beats that keep time with the wearer's steps
 * @param rhythm the least of the cause rhythm
 * @param cause the least of any other cause
 */
public record GradeThresholds(
    double waveformDb, double rate, double cleanInStep, double rhythm, double cause) {
  public GradeThresholds {
    if (!Double.isFinite(waveformDb)
        || !DoubleStream.of(rate, cleanInStep, rhythm, cause).allMatch(p -> p >= 0 && p <= 1)) {
      throw new IllegalArgumentException("a threshold of the grading is out of range");
    }
  }

  /**
   * The cause with the highest mean probability over the leads; null when unsure. Rhythm is tested
   * first, so that added noise cannot hide it.
   *
   * @param leads for each, the probability of each {@link Cause}
   */
  public @Nullable Cause causeOf(List<double[]> leads, boolean mayBeRhythm) {
    double[] mean = new double[Cause.values().length];
    leads.forEach(lead -> Samples.addScaled(mean, lead, 1.0 / leads.size()));
    if (mayBeRhythm && mean[Cause.RHYTHM.index()] >= rhythm) {
      return Cause.RHYTHM;
    }
    mean[Cause.RHYTHM.index()] = 0;
    int likeliest = Samples.largestAt(mean, 0, mean.length);
    return mean[likeliest] > cause
        ? Arrays.stream(Cause.values())
            .filter(c -> c.index() == likeliest)
            .findFirst()
            .orElseThrow()
        : null;
  }

  public GradeThresholds withRate(double other) {
    return new GradeThresholds(waveformDb, other, cleanInStep, rhythm, cause);
  }
}

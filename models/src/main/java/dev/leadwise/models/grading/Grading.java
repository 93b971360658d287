package dev.leadwise.models.grading;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.causes.CauseFeatures;
import dev.leadwise.features.quality.Features;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.rate.BeatSeries;
import dev.leadwise.features.rate.TrustedIntervals;
import java.util.Arrays;
import java.util.Optional;

/**
 * What a model of format version 2 has beside its SVM. It needs a wide network. Immutable.
 *
 * @param snr a candidate's SNR in the analysis band, and in the wide one
 * @param interval whether an interval between two beats is a true one
 * @param rate whether the rate from the trusted intervals is right
 * @param cause whether a lead is spoilt by each {@link Cause}
 */
public record Grading(
    GradeThresholds thresholds,
    Perceptron snr,
    Perceptron interval,
    Perceptron rate,
    Perceptron cause) {
  /** The SNR perceptron's unit. */
  public static final double SNR_UNIT_DB = 10;

  public record Snr(double analysisDb, double wideDb) {}

  /** A rate, and the probability that it is within 10%. */
  public record Rate(TrustedIntervals intervals, double probability) {}

  public Grading {
    snr.check("snr", snr.features(), 2);
    snr.features().forEach(Features::named);
    interval.check("interval", BeatSeries.INTERVAL_FEATURES, 1);
    rate.check("rate", TrustedIntervals.RATE_FEATURES, 1);
    cause.check("cause", CauseFeatures.NAMES, Cause.values().length);
  }

  public Snr snrOf(Observation candidate) {
    double[] values = new double[snr.features().size()];
    for (int f = 0; f < values.length; f++) {
      values[f] = candidate.value(Features.named(snr.features().get(f)));
    }
    double[] out = snr.apply(values);
    return new Snr(SNR_UNIT_DB * out[0], SNR_UNIT_DB * out[1]);
  }

  /** Empty with under two beats. */
  public Optional<Rate> rateOf(BeatSeries series) {
    return trusted(interval, series)
        .map(found -> new Rate(found, rate.probabilities(found.rateFeatures())[0]));
  }

  public static Optional<TrustedIntervals> trusted(Perceptron interval, BeatSeries series) {
    double[] trust =
        Arrays.stream(series.intervalFeatures())
            .mapToDouble(f -> interval.probabilities(f)[0])
            .toArray();
    return trust.length == 0 ? Optional.empty() : Optional.of(new TrustedIntervals(series, trust));
  }

  /** For each {@link Cause}, its probability. */
  public double[] causesOf(Observation lead, double[] unfiltered) {
    return cause.probabilities(CauseFeatures.of(lead, unfiltered));
  }

  public Grading with(GradeThresholds otherThresholds, Perceptron otherCause) {
    return new Grading(otherThresholds, snr, interval, rate, otherCause);
  }
}

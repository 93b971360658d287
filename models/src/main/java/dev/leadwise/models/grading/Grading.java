package dev.leadwise.models.grading;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.causes.CauseFeatures;
import dev.leadwise.features.quality.Feature;
import dev.leadwise.features.quality.Features;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.rate.BeatSeries;
import dev.leadwise.features.rate.TrustedIntervals;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The perceptrons that give a model its SNR, grades and causes. They need a wide network.
 * Immutable.
 *
 * @param snr a candidate's SNR in the analysis band, and in the wide one
 * @param interval whether an interval between two beats is a true one; null in a model whose fusion
 *     of beats says so
 * @param rate whether the rate from the trusted intervals is right
 * @param cause whether a lead is spoilt by each {@link Cause}
 */
public record Grading(
    GradeThresholds thresholds,
    Perceptron snr,
    @Nullable Perceptron interval,
    Perceptron rate,
    Perceptron cause)
    implements Grader {
  /** The SNR perceptron's unit. */
  public static final double SNR_UNIT_DB = 10;

  public Grading {
    snr.check("snr", snr.features(), 2);
    snr.features().forEach(Features::named);
    if (interval != null) {
      interval.check("interval", BeatSeries.INTERVAL_FEATURES, 1);
    }
    rate.check("rate", TrustedIntervals.RATE_FEATURES, 1);
    cause.check("cause", CauseFeatures.NAMES, Cause.values().length);
  }

  /** Refuses a model whose other parts do not give what these perceptrons need. */
  public void check(boolean wideNetwork, List<Feature> possible, boolean fusesBeats) {
    if (!wideNetwork) {
      throw new IllegalArgumentException("its grading needs a wide network");
    }
    if (fusesBeats == (interval != null)
        || !snr.features().stream().map(Features::named).allMatch(possible::contains)) {
      throw new IllegalArgumentException("its grading does not fit its \"beats\"");
    }
  }

  @Override
  public boolean servesEveryPurpose() {
    return true;
  }

  @Override
  public boolean selectsBySnr() {
    return true;
  }

  @Override
  public Snr snrOf(Observation candidate) {
    double[] values = new double[snr.features().size()];
    for (int f = 0; f < values.length; f++) {
      values[f] = candidate.value(Features.named(snr.features().get(f)));
    }
    double[] out = snr.apply(values);
    return new Snr(SNR_UNIT_DB * out[0], SNR_UNIT_DB * out[1]);
  }

  @Override
  public boolean isWaveform(Snr found) {
    return found.wideDb() >= thresholds.waveformDb();
  }

  @Override
  public Optional<Rate> trustedRate(List<Detection> detections) {
    return trusted(requireNonNull(interval), BeatSeries.of(detections)).flatMap(this::trustedRate);
  }

  @Override
  public Optional<Rate> trustedRate(TrustedIntervals intervals) {
    return Optional.of(new Rate(intervals, rate.probability(intervals.rateFeatures())))
        .filter(found -> found.probability() >= thresholds.rate());
  }

  /** Empty with under two beats. */
  public static Optional<TrustedIntervals> trusted(Perceptron interval, BeatSeries series) {
    double[] trust =
        Arrays.stream(series.intervalFeatures()).mapToDouble(interval::probability).toArray();
    return trust.length == 0 ? Optional.empty() : Optional.of(new TrustedIntervals(series, trust));
  }

  @Override
  public boolean isSurelyAHeart(double pClean) {
    return pClean >= thresholds.cleanInStep();
  }

  @Override
  public @Nullable Cause causeOf(
      List<Observation> leads, List<double[]> unfiltered, boolean mayBeRhythm) {
    return thresholds.causeOf(
        IntStream.range(0, leads.size())
            .mapToObj(l -> causesOf(leads.get(l), unfiltered.get(l)))
            .toList(),
        mayBeRhythm);
  }

  /** For each {@link Cause}, its probability. */
  public double[] causesOf(Observation lead, double[] unfiltered) {
    return cause.probabilities(CauseFeatures.of(lead, unfiltered));
  }

  public Grading with(GradeThresholds otherThresholds, Perceptron otherCause) {
    return new Grading(otherThresholds, snr, interval, rate, otherCause);
  }
}

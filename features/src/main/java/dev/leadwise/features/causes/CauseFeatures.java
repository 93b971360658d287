package dev.leadwise.features.causes;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.quality.Histogram;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The features of a rejected lead that tell what spoils it. None depends on gain or polarity, and
 * all but the hum lie under 40 Hz, which every device records.
 */
public final class CauseFeatures {
  private static final double[] BAND_EDGES_HZ = {0.1, 1.5, 2.5, 4, 6, 9, 14, 22, 40};
  private static final int ENVELOPE_BLOCK = Window.RATE_HZ / 2;

  public static final List<String> NAMES =
      Stream.concat(
              IntStream.range(1, BAND_EDGES_HZ.length).mapToObj(b -> "band_share_" + b),
              Stream.of(
                  "peak_frequency",
                  "line_share",
                  "peak_share",
                  "harmonic_share",
                  "spectral_entropy",
                  "kurtosis",
                  "wide_kurtosis",
                  "slope_kurtosis",
                  "envelope_variation",
                  "hum_db",
                  "ventricular_level",
                  "ventricular_run",
                  "ventricular_median",
                  "noise_level",
                  "least_noise_level",
                  "beats",
                  "beat_confidence",
                  "doubts"))
          .toList();

  private CauseFeatures() {}

  /** In the order of {@link #NAMES}. The observation is by a wide network. */
  public static double[] of(Observation lead, double[] unfiltered) {
    double[] wide = Window.segment(lead.bands().wide());
    double[] analysis = Window.segment(lead.window());
    double[] slope = new double[wide.length - 1];
    for (int i = 0; i < slope.length; i++) {
      slope[i] = wide[i + 1] - wide[i];
    }
    Periodogram spectrum = new Periodogram(wide, 0);
    double total = spectrum.between(0.1, 40);
    double fast = spectrum.between(1.5, 40);
    double peakHz = spectrum.peakHz(1.5, 40);
    Detection.Evidence evidence = requireNonNull(lead.detection().evidence());
    DoubleStream shares =
        IntStream.range(1, BAND_EDGES_HZ.length)
            .mapToDouble(
                b ->
                    Math.log(
                        spectrum.between(BAND_EDGES_HZ[b - 1], BAND_EDGES_HZ[b]) / total + 1e-4));
    DoubleStream others =
        DoubleStream.of(
            Math.log(peakHz),
            spectrum.between(peakHz - 0.1, peakHz + 0.2) / fast,
            spectrum.between(Math.max(1.5, 0.8 * peakHz), 1.25 * peakHz) / fast,
            Math.log(spectrum.between(2 * peakHz - 0.3, 2 * peakHz + 0.4) / fast + 1e-3),
            spectrum.entropy(1.5, 40),
            logKurtosis(analysis),
            logKurtosis(wide),
            logKurtosis(slope),
            envelopeVariation(analysis),
            Math.min(60, Hum.overWideBandDb(unfiltered, lead.bands())),
            logit(Samples.mean(evidence.ventricular())),
            logit(Samples.highestMean(evidence.ventricular(), 3 * Detection.Evidence.RATE_HZ)),
            logit(Samples.median(evidence.ventricular())),
            Samples.mean(evidence.noise()),
            Samples.quantile(evidence.noise(), 0.2),
            Math.log1p(evidence.confidences().length),
            Samples.mean(evidence.confidences()),
            Math.log1p(Arrays.stream(evidence.doubts()).sum()));
    return DoubleStream.concat(shares, others).map(x -> Double.isFinite(x) ? x : 0).toArray();
  }

  private static double logKurtosis(double[] x) {
    return Math.log(Histogram.kurtosis(Samples.standardized(x, 0, x.length)));
  }

  private static double logit(double probability) {
    return Math.log((probability + 1e-3) / (1 - probability + 1e-3));
  }

  /** The SD of the logarithm of each half second's power. */
  private static double envelopeVariation(double[] x) {
    double floor = 1e-4 * Samples.variance(x);
    double[] levels = new double[x.length / ENVELOPE_BLOCK];
    Arrays.setAll(
        levels,
        b -> Math.log(floor + Samples.variance(x, b * ENVELOPE_BLOCK, (b + 1) * ENVELOPE_BLOCK)));
    return Math.sqrt(Samples.variance(levels));
  }
}

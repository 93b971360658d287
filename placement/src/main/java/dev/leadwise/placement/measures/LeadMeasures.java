package dev.leadwise.placement.measures;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.beats.PanTompkins;
import dev.leadwise.features.hrv.Intervals;
import dev.leadwise.features.signal.Filters;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.placement.Waveform;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The papers' figures for one lead of one recording. Windows are in seconds.
 *
 * @param averagedBeat 700 ms at {@link #BEAT_RATE_HZ}
 */
public record LeadMeasures(Map<Measure, Double> values, double[] averagedBeat) {
  public static final int BEAT_RATE_HZ = 200;

  private static final double BEFORE_FIDUCIAL = 0.32;
  private static final double FRAME = 0.7;
  private static final double QRS_START = 0.2;
  private static final double LEAST_NOISE = 1e-5;
  private static final double NOISE_BEFORE_PEAK = 0.25;
  private static final double NOISE_WIDTH = 0.04;

  /** Null if the lead was recorded during too few of the beats. */
  public static @Nullable LeadMeasures of(Waveform raw, Fiducials timing, int mainsHz) {
    double[] fiducials =
        Arrays.stream(timing.points())
            .filter(t -> raw.holds(t - BEFORE_FIDUCIAL, t - BEFORE_FIDUCIAL + FRAME + 0.01))
            .toArray();
    double[] peaks =
        Arrays.stream(timing.peaks())
            .filter(
                t ->
                    raw.holds(t - BEFORE_FIDUCIAL, t + 0.1)
                        && raw.peakToPeak(t - BEFORE_FIDUCIAL, t + 0.1) > 0)
            .toArray();
    if (Math.min(fiducials.length, peaks.length) < Fiducials.LEAST_BEATS) {
      return null;
    }
    Waveform whole = raw.filled();
    Waveform filtered = prefiltered(whole, mainsHz);
    Map<Measure, Double> values = new EnumMap<>(Measure.class);
    Waveform beat = averaged(filtered, fiducials);
    addAveraged(beat, values);
    addOverNoise(beat, filtered, fiducials, values);
    addBeatByBeat(filtered, peaks, values);
    addDetection(filtered, timing.beats(), values);
    addWavelet(whole, peaks, values);
    return new LeadMeasures(values, beat.at(BEAT_RATE_HZ).samples());
  }

  /** Escalona et al. 2022, section 2.2.2, but forwards and backwards so that no wave is moved. */
  static Waveform prefiltered(Waveform x, int mainsHz) {
    double rateHz = x.rateHz();
    return x.with(
        Filters.lowPass(
            Filters.highPass(Filters.notch(x.samples(), rateHz, mainsHz), rateHz, 2, 0.7),
            rateHz,
            4,
            40));
  }

  private static Waveform averaged(Waveform x, double[] fiducials) {
    double[] sum = new double[x.index(FRAME)];
    for (double fiducial : fiducials) {
      int from = x.index(fiducial - BEFORE_FIDUCIAL);
      Samples.addScaled(
          sum, Arrays.copyOfRange(x.samples(), from, from + sum.length), 1.0 / fiducials.length);
    }
    return x.with(sum);
  }

  /** Equations 4 to 6 of Escalona et al. 2022. */
  private static void addAveraged(Waveform beat, Map<Measure, Double> values) {
    double qrs = qrs(beat);
    values.put(Measure.AVERAGED_QRS_SNR, qrs / beat.deviation(0.02, 0.06));
    values.put(Measure.P_QRS_PERCENT, 100 * p(beat) / qrs);
    values.put(Measure.T_QRS_PERCENT, 100 * t(beat) / qrs);
  }

  /**
   * Our own figures: each averaged wave over the noise of the median beat. That noise is what the
   * averaged beat leaves unexplained before the QRS complex. The papers' window holds the start of
   * the P wave too, which would count against a strong, clean lead.
   */
  private static void addOverNoise(
      Waveform beat, Waveform x, double[] fiducials, Map<Measure, Double> values) {
    double noise =
        median(
            fiducials,
            fiducial -> {
              int from = x.index(fiducial - BEFORE_FIDUCIAL);
              double[] rest = Arrays.copyOfRange(x.samples(), from, from + x.index(QRS_START));
              Arrays.setAll(rest, i -> rest[i] - beat.samples()[i]);
              return Math.sqrt(Samples.variance(rest) * fiducials.length / (fiducials.length - 1));
            });
    // Beats that repeat exactly, as a generator's do, leave only rounding.
    noise = Math.max(noise, qrs(beat) * LEAST_NOISE);
    values.put(Measure.SNR_DB, 20 * Math.log10(qrs(beat) / noise));
    values.put(Measure.QRS_OVER_NOISE, qrs(beat) / noise);
    values.put(Measure.P_OVER_NOISE, p(beat) / noise);
    values.put(Measure.T_OVER_NOISE, t(beat) / noise);
  }

  private static double qrs(Waveform beat) {
    return beat.deviation(QRS_START, 0.36);
  }

  private static double p(Waveform beat) {
    return beat.deviation(0.1, QRS_START);
  }

  private static double t(Waveform beat) {
    return beat.deviation(0.4, FRAME);
  }

  /**
   * With the 160 ms of Escalona et al. 2020 and the 120 ms of Villegas et al. 2019; the median
   * beat's.
   */
  private static void addBeatByBeat(Waveform x, double[] peaks, Map<Measure, Double> values) {
    double from = -NOISE_BEFORE_PEAK - NOISE_WIDTH / 2;
    double to = -NOISE_BEFORE_PEAK + NOISE_WIDTH / 2;
    DoubleUnaryOperator bySd =
        half -> median(peaks, t -> x.deviation(t - half, t + half) / x.deviation(t + from, t + to));
    DoubleUnaryOperator byPeaks =
        half ->
            median(peaks, t -> x.peakToPeak(t - half, t + half) / x.peakToPeak(t + from, t + to));
    values.put(Measure.SNR_160_SD, bySd.applyAsDouble(0.08));

    values.put(Measure.SNR_160_PEAK, byPeaks.applyAsDouble(0.08));
    values.put(Measure.SNR_120_SD, bySd.applyAsDouble(0.06));
    values.put(Measure.SNR_120_PEAK, byPeaks.applyAsDouble(0.06));
  }

  private static void addDetection(Waveform x, ReferenceBeats truth, Map<Measure, Double> values) {
    double[] plain = PanTompkins.detect(x.samples(), x.rateHz());
    DetectionScore score = DetectionScore.of(plain, truth);
    DetectionScore denoised =
        DetectionScore.of(
            PanTompkins.detect(
                Wavelets.db4(x.at(Wavelets.DB4_RATE_HZ).samples()), Wavelets.DB4_RATE_HZ),
            truth);
    values.put(Measure.SENSITIVITY_PERCENT, score.sensitivityPercent());
    values.put(Measure.PPV_PERCENT, score.ppvPercent());
    values.put(Measure.DB4_SENSITIVITY_PERCENT, denoised.sensitivityPercent());
    values.put(Measure.DB4_PPV_PERCENT, denoised.ppvPercent());
    values.putAll(rhythm(plain, truth));
    values.put(Measure.TRUE_BEATS, (double) score.matched());
  }

  /** The count and the HRV of some beats, over the stretches in which the reference is trusted. */
  public static Map<Measure, Double> rhythm(double[] beats, ReferenceBeats truth) {
    double[] trusted = Arrays.stream(beats).filter(t -> DetectionScore.counts(t, truth)).toArray();
    double[] normal = Samples.scaled(new Intervals(trusted).normalSeconds(), 1000);
    return Map.of(
        Measure.TRUE_BEATS,
        (double) trusted.length,
        Measure.RMS_INTERVAL_MS,
        Math.sqrt(Samples.dot(normal, normal, 0, normal.length) / normal.length),
        Measure.SDNN_MS,
        Math.sqrt(Samples.variance(normal) * normal.length / (normal.length - 1)));
  }

  /**
   * Zhu et al. 2019, at their 200 Hz. The noise is all that the denoising takes away, the baseline
   * too.
   */
  private static void addWavelet(Waveform whole, double[] peaks, Map<Measure, Double> values) {
    Waveform raw = whole.at(Wavelets.BIOR_RATE_HZ);
    Waveform clean =
        raw.with(Wavelets.bior35(Filters.highPass(raw.samples(), raw.rateHz(), 2, 0.5)));
    double[] noise = raw.samples().clone();
    Samples.addScaled(noise, clean.samples(), -1);
    double[] amplitudes =
        Arrays.stream(peaks).map(t -> clean.peakToPeak(t - 0.06, t + 0.06)).toArray();
    values.put(
        Measure.WAVELET_SNR_DB,
        10 * Math.log10(Samples.variance(clean.samples()) / Samples.variance(noise)));
    values.put(Measure.QRS_AMPLITUDE, Samples.mean(amplitudes));
    values.put(Measure.BEAT_CV_PERCENT, variationPercent(amplitudes));
  }

  /** The sample's SD over its mean. */
  public static double variationPercent(double[] x) {
    return 100 * Math.sqrt(Samples.variance(x) * x.length / (x.length - 1)) / Samples.mean(x);
  }

  private static double median(double[] times, DoubleUnaryOperator measure) {
    return Samples.median(Arrays.stream(times).map(measure).filter(Double::isFinite).toArray());
  }
}

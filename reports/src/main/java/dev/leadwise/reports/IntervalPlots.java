package dev.leadwise.reports;

import dev.leadwise.features.hrv.Hrv;
import dev.leadwise.features.hrv.Tachogram;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.reports.results.StoredBeats;
import dev.leadwise.reports.results.StoredResults;
import dev.leadwise.reports.waveforms.PackedSeries;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What {@code intervals.js} draws the intervals and their variability from.
 *
 * @param packed a {@link PackedSeries}: the beats in each segment, each beat's interval in steps of
 *     {@code stepMs}, and for each minute the SDNN, RMSSD, LF and HF of the window that starts then
 * @param spectrum the median over some windows, in ms²/Hz, up to 0.5 Hz; empty without HRV
 */
record IntervalPlots(
    int beats,
    int minutes,
    double stepMs,
    String packed,
    double binHz,
    float[] spectrum,
    int spectrumWindows) {
  private static final double STEP_MS = 2;
  private static final int PLOTTED_MEASURES = 4;
  private static final int SEGMENTS_A_MINUTE = 60 / Window.SEGMENT_SECONDS;
  private static final int MOST_SPECTRA = 48;
  private static final double HIGHEST_HZ = 0.5;

  static IntervalPlots of(StoredResults tables, StoredBeats beats) {
    double[] perSegment = new double[tables.reasons().length];
    for (double beat : beats.seconds()) {
      perSegment[Math.min(perSegment.length - 1, (int) (beat / Window.SEGMENT_SECONDS))]++;
    }
    PackedSeries packed = new PackedSeries();
    packed.add(perSegment, 1);
    packed.add(beats.intervals(), STEP_MS / 1000);
    int minutes = tables.hrv().isEmpty() ? 0 : perSegment.length / SEGMENTS_A_MINUTE;
    for (int measure = 0; measure < PLOTTED_MEASURES; measure++) {
      double[] course = new double[minutes];
      for (int m = 0; m < minutes; m++) {
        double[] window = tables.hrv().get(m * SEGMENTS_A_MINUTE);
        course[m] = window == null ? Double.NaN : window[measure];
      }
      packed.add(course, 0.1);
    }
    List<double[]> spectra = spectra(tables, beats);
    float[] median = new float[spectra.isEmpty() ? 0 : (int) (HIGHEST_HZ / Hrv.BIN_HZ) + 1];
    for (int bin = 0; bin < median.length; bin++) {
      int at = bin;
      median[bin] = (float) Samples.median(spectra.stream().mapToDouble(s -> s[at]).toArray());
    }
    return new IntervalPlots(
        beats.seconds().length,
        minutes,
        STEP_MS,
        packed.text(),
        Hrv.BIN_HZ,
        median,
        spectra.size());
  }

  /** The spectra of a spread of the windows that have LF and HF, and whose beats are listed. */
  private static List<double[]> spectra(StoredResults tables, StoredBeats beats) {
    Tachogram listed = new Tachogram(beats.seconds(), beats.intervals());
    int[] windows =
        tables.hrv().entrySet().stream()
            .filter(window -> !Double.isNaN(window.getValue()[HrvSection.LF]))
            .mapToInt(Map.Entry::getKey)
            .filter(
                k ->
                    listed.covered((double) k * Window.SEGMENT_SECONDS) >= Hrv.LEAST_COVERED_FOR_LF)
            .toArray();
    int count = Math.min(MOST_SPECTRA, windows.length);
    return IntStream.range(0, count)
        .mapToDouble(n -> (double) windows[n * windows.length / count] * Window.SEGMENT_SECONDS)
        .mapToObj(start -> Hrv.density(listed.within(start)))
        .filter(density -> density.length > 0)
        .toList();
  }
}

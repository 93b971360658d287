package dev.leadwise.features.causes;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;

/** Measures mains hum, which both bands leave out. */
public final class Hum {
  private Hum() {}

  /** The power within 1 Hz of 50 or of 60 Hz, over that of the wide band, in dB. */
  public static double overWideBandDb(double[] unfiltered, Bands bands) {
    // Differences keep a drift from leaking into the hum's bins. At 55 Hz they gain 1.56 in power.
    double[] steps = new double[Window.SEGMENT_SAMPLES];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = unfiltered[Window.START + i] - unfiltered[Window.START + i - 1];
    }
    Periodogram spectrum = new Periodogram(steps, 0);
    double hum = Math.max(spectrum.between(49, 51), spectrum.between(59, 61)) / 1.56;
    return 10 * Math.log10(hum / Samples.variance(bands.wide(), Window.START, Window.END) + 1e-3);
  }
}

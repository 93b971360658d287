package dev.leadwise.inference.internal.status;

import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Detects a lead that has left the skin but passes the signal checks. Its input is then open, and
 * holds mains hum or the amplifier's own noise. A noisy ECG is not an open lead.
 *
 * @param analysis the signal's window in the analysis band
 */
record OpenLead(RecentSignal signal, double[] analysis, boolean inMicrovolts) {
  /** The shortest stretch that is examined. It must be long enough to hold a beat. */
  private static final double SHORT_SPAN_SECONDS = 1.4;

  private static final double LONG_SPAN_SECONDS = 2.6;
  private static final double SPAN_INTERVALS = 1.4;

  /** In noise, beats are missed, and long intervals do not mean a slow heart. */
  private static final double UNSURE_SPAN_SECONDS = 1.7;

  private static final double LEAST_CERTAINTY = 0.5;

  /** The mirrored margin makes the filters ring in the last samples. */
  private static final double EDGE_SECONDS = 0.12;

  private static final double[] MAINS_HZ = {50, 60};

  /** Holds whole cycles of 50 and 60 Hz, and is short enough for mains that are 1 Hz off. */
  private static final double HUM_BLOCK_SECONDS = 0.2;

  /** Hum's power over that of the analysis band: 20 dB. */
  private static final double HUM_RATIO = 100;

  /** The ratio that applies where the signal is too short to be sure of a beat: 30 dB. */
  private static final double HUM_RATIO_WITH_NO_BEAT = 1000;

  /** Gaussian noise has a kurtosis of 3, and a signal with QRS complexes far more. */
  private static final double MOST_NOISE_KURTOSIS = 4.5;

  /** The SD at 3-25 Hz that an amplifier's noise stays under. */
  private static final double AMPLIFIER_MICROVOLTS = 4;

  /** A lead has collapsed if its power falls to this share of what it was before. */
  private static final double COLLAPSED_SHARE = 0.05;

  private static final double MOST_WHITE_CORRELATION = 0.2;

  /**
   * @param usualSpan gives this lead's {@link #spanFor}, of now or a few seconds ago. It is not
   *     asked while the signal is too short to tell the heart's rate
   */
  boolean isOpen(DoubleSupplier usualSpan) {
    double span = LONG_SPAN_SECONDS;
    if (signal.liveSeconds() >= 2 * LONG_SPAN_SECONDS) {
      // A lost packet may have held a beat.
      span = Math.min(span, usualSpan.getAsDouble() + signal.deadSeconds(SHORT_SPAN_SECONDS));
    }
    double hum = humPower();
    double[] band = band(span);
    double power = meanPower(band, 2);
    double overLatest = hum / meanPower(band(SHORT_SPAN_SECONDS), 2);
    if (signal.liveSeconds() < span) {
      return overLatest > HUM_RATIO_WITH_NO_BEAT;
    }
    // Hum that dwarfs the whole ECG need not wait for a slow heart's next beat.
    if (overLatest > HUM_RATIO
        && (hum > HUM_RATIO * power || hum > earlierPower(SHORT_SPAN_SECONDS))) {
      return true;
    }
    boolean featureless = meanPower(band, 4) <= MOST_NOISE_KURTOSIS * power * power;
    return featureless
        && ((inMicrovolts && power < AMPLIFIER_MICROVOLTS * AMPLIFIER_MICROVOLTS)
            || power < COLLAPSED_SHARE * earlierPower(span)
            || isWhite(signal.latest(span)));
  }

  /** A span in seconds that is longer than the time between two of these beats. */
  static double spanFor(Detection detection) {
    double[] beats = detection.inSegment();
    if (beats.length < 2 || detection.certainty() < LEAST_CERTAINTY) {
      return UNSURE_SPAN_SECONDS;
    }
    double[] intervals =
        IntStream.range(1, beats.length).mapToDouble(b -> beats[b] - beats[b - 1]).toArray();
    return Math.max(SHORT_SPAN_SECONDS, SPAN_INTERVALS * Samples.median(intervals));
  }

  /** The live samples of the last {@code seconds}, in the analysis band. */
  private double[] band(double seconds) {
    int from = Window.END - (int) (Math.min(seconds, signal.liveSeconds()) * Window.RATE_HZ);
    int to = Window.END - (int) (EDGE_SECONDS * Window.RATE_HZ);
    double[] live = new double[to - from];
    int count = 0;
    for (int i = from; i < to; i++) {
      live[count] = analysis[i];
      count += signal.isLive((double) (Window.END - i) / Window.RATE_HZ) ? 1 : 0;
    }
    return Arrays.copyOf(live, count);
  }

  /** The power of the quieter half of the signal before the last {@code seconds}. */
  private double earlierPower(double seconds) {
    int end = Window.END - (int) (seconds * Window.RATE_HZ);
    int middle = (Window.START + end) / 2;
    return Math.min(
        Samples.variance(analysis, Window.START, middle), Samples.variance(analysis, middle, end));
  }

  /** The mean of the second or the fourth power. */
  private static double meanPower(double[] x, int exponent) {
    double sum = 0;
    for (double value : x) {
      double square = value * value;
      sum += exponent == 2 ? square : square * square;
    }
    return sum / x.length;
  }

  /**
   * The hum's power in the last second: the median over its blocks, at 50 or 60 Hz, whichever is
   * stronger.
   */
  private double humPower() {
    double[] x = signal.latest(1);
    int block = (int) Math.round(HUM_BLOCK_SECONDS * signal.rateHz());
    double strongest = 0;
    for (double hz : MAINS_HZ) {
      double[] powers = new double[x.length / block];
      Arrays.setAll(powers, b -> tonePower(x, b * block, (b + 1) * block, hz));
      strongest = powers.length == 0 ? 0 : Math.max(strongest, Samples.median(powers));
    }
    return strongest;
  }

  /** The power at one frequency, by Goertzel's algorithm. */
  private double tonePower(double[] x, int from, int to, double hz) {
    double mean = Samples.mean(x, from, to);
    double coefficient = 2 * Math.cos(2 * Math.PI * hz / signal.rateHz());
    double last = 0;
    double before = 0;
    for (int i = from; i < to; i++) {
      double next = x[i] - mean + coefficient * last - before;
      before = last;
      last = next;
    }
    double count = to - from;
    return 2 * (last * last + before * before - coefficient * last * before) / (count * count);
  }

  /**
   * Whether neighbouring samples are uncorrelated. In any signal from the body they are correlated.
   */
  private static boolean isWhite(double[] x) {
    double[] unit = Samples.standardized(x, 0, x.length);
    for (int lag = 1; lag <= 2; lag++) {
      double sum = 0;
      for (int i = lag; i < unit.length; i++) {
        sum += unit[i] * unit[i - lag];
      }
      if (Math.abs(sum) > MOST_WHITE_CORRELATION * unit.length) {
        return false;
      }
    }
    return true;
  }
}

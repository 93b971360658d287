package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Filters;
import dev.leadwise.features.signal.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The QRS detector of Pan and Tompkins 1985: band-pass, slope, square, a moving window, and running
 * levels of signal and noise, with a search back for missed beats and a test for T waves.
 *
 * <p>Our departures: zero-phase Butterworth filters at the signal's own rate; one set of
 * thresholds, on the root of the integrated signal; first levels from the first ten seconds; and a
 * signal level that one artifact cannot raise far, and that sinks while no beat is found.
 */
public final class PanTompkins {
  private static final double WINDOW_SECONDS = 0.15;
  private static final double REFRACTORY_SECONDS = 0.2;
  private static final double T_WAVE_SECONDS = 0.36;
  private static final double MISSED = 1.66;
  private static final double THRESHOLD = 0.35;
  private static final double MEMORY = 0.125;

  private final double rateHz;
  private final double[] band;
  private final double[] slope;
  private final double[] level;
  private final List<Integer> beats = new ArrayList<>();
  private double signal;
  private double noise;
  private double interval;

  private PanTompkins(double[] x, double rateHz) {
    this.rateHz = rateHz;
    band = Filters.lowPass(Filters.highPass(x, rateHz, 1, 5), rateHz, 2, 15);
    slope = new double[x.length];
    double[] energy = new double[x.length + 1];
    for (int i = 0; i < x.length; i++) {
      slope[i] = band[Math.min(x.length - 1, i + 1)] - band[Math.max(0, i - 1)];
      energy[i + 1] = energy[i] + slope[i] * slope[i];
    }
    int half = samples(WINDOW_SECONDS / 2);
    level = new double[x.length];
    Arrays.setAll(
        level,
        i -> Math.sqrt(energy[Math.min(x.length, i + half)] - energy[Math.max(0, i - half)]));
    int block = Math.min(x.length, samples(2));
    signal =
        Samples.median(
            IntStream.range(0, Math.min(5, x.length / block))
                .mapToDouble(b -> Samples.max(level, b * block, (b + 1) * block))
                .toArray());
    noise = signal / 8;
    interval = rateHz;
  }

  /** The beats' times in seconds. */
  public static double[] detect(double[] x, double rateHz) {
    return x.length < rateHz ? new double[0] : new PanTompkins(x, rateHz).run();
  }

  private int samples(double seconds) {
    return (int) Math.round(seconds * rateHz);
  }

  private double[] run() {
    int reach = samples(REFRACTORY_SECONDS);
    List<Integer> passedOver = new ArrayList<>();
    for (int i = 1; i < level.length - 1; i++) {
      if (level[i] > level[i - 1]
          && level[i] >= level[i + 1]
          && Samples.largestAt(level, Math.max(0, i - reach), Math.min(level.length, i + reach))
              == i) {
        searchBack(passedOver, i);
        if (level[i] > threshold() && !isTWave(i)) {
          accept(i, MEMORY);
          passedOver.clear();
        } else {
          noise += MEMORY * (Math.min(level[i], threshold()) - noise);
          passedOver.add(i);
        }
      }
    }
    int half = samples(WINDOW_SECONDS / 2);
    return beats.stream()
        .mapToDouble(
            i ->
                Samples.largestAt(band, Math.max(0, i - half), Math.min(band.length, i + half))
                    / rateHz)
        .toArray();
  }

  private double threshold() {
    return noise + THRESHOLD * (signal - noise);
  }

  private int last() {
    return beats.isEmpty() ? 0 : beats.get(beats.size() - 1);
  }

  private void searchBack(List<Integer> passedOver, int now) {
    while (now - last() > MISSED * interval) {
      Integer best =
          passedOver.stream()
              .filter(i -> i - last() > samples(T_WAVE_SECONDS) && level[i] > threshold() / 2)
              .max(Comparator.comparingDouble(i -> level[i]))
              .orElse(null);
      if (best == null) {
        signal *= now - last() > 3 * rateHz ? 0.9 : 1;
        passedOver.removeIf(i -> now - i > 5 * rateHz);
        return;
      }
      accept(best, 2 * MEMORY);
      passedOver.removeIf(i -> i <= best);
    }
  }

  private boolean isTWave(int i) {
    return !beats.isEmpty()
        && i - last() < samples(T_WAVE_SECONDS)
        && steepest(i) < steepest(last()) / 2;
  }

  private double steepest(int i) {
    int half = samples(WINDOW_SECONDS / 2);
    return Samples.largest(slope, Math.max(0, i - half), Math.min(slope.length, i + half));
  }

  private void accept(int i, double weight) {
    if (!beats.isEmpty()) {
      interval += MEMORY * (Math.min(2 * rateHz, i - last()) - interval);
    }
    signal += weight * (Math.min(level[i], 2 * signal + Double.MIN_NORMAL) - signal);
    beats.add(i);
  }
}

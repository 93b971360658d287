package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The beat detector of the {@code paper} model, after Bashar et al. 2019: decompose 20 s by VFCDM,
 * rebuild from the QRS bands, apply adaptive thresholds, and mark each beat at its greatest
 * absolute amplitude.
 *
 * <p>Every parameter is ours. Bashar et al. pick peaks on the top and bottom of the rebuilt signal
 * and compare them; we pick them once, on its envelope.
 */
public final class VfcdmDetector implements BeatDetector {
  private static final int RATE_HZ = Vfcdm.RATE_HZ;
  private static final int DECIMATION = Window.RATE_HZ / RATE_HZ;
  private static final int FIRST = Window.index(-5);
  private static final int REFRACTORY = (int) (0.2 * RATE_HZ);
  private static final int T_WAVE_REACH = (int) (0.4 * RATE_HZ);
  private static final int P_WAVE_REACH = (int) (0.3 * RATE_HZ);
  private static final int MARK_REACH = (int) (0.07 * Window.RATE_HZ);
  private static final int BLOCK = 2 * RATE_HZ;

  /** A beat reaches this share of the QRS level nearby. */
  private static final double THRESHOLD = 0.35;

  /** The same, in an interval that is half as long again as the usual one. */
  private static final double SEARCH_BACK_THRESHOLD = 0.15;

  /** A peak under this share of a close neighbour is that beat's P or T wave. */
  private static final double WAVE_SHARE = 0.6;

  /** A beat is at least this many times the envelope's floor. Hum and tremor never are. */
  private static final double PROMINENCE = 2.5;

  /**
   * A beat is at least this share of the whole signal's SD, which rules out the ripple left by pure
   * hum.
   */
  private static final double LEAST_OVER_SD = 0.6;

  /** The QRS level is at least this share of the window's larger peaks. */
  private static final double LEAST_LEVEL = 0.3;

  @Override
  public Detection detect(Bands window) {
    return detect(window.analysis());
  }

  /** From the analysis band alone. */
  public Detection detect(double[] window) {
    double[] envelope = Vfcdm.qrsEnvelope(window, FIRST);
    double[] level = qrsLevel(envelope);
    double least =
        Math.max(
            PROMINENCE * floor(envelope),
            LEAST_OVER_SD * Math.sqrt(Samples.variance(window, Window.START, Window.END)));
    List<Integer> peaks = new ArrayList<>();
    List<Integer> beats = new ArrayList<>();
    for (int i = REFRACTORY; i < envelope.length - REFRACTORY; i++) {
      if (envelope[i] > least
          && envelope[i] > envelope[i - 1]
          && envelope[i] >= envelope[i + 1]
          && isBeatLike(envelope, i)) {
        double height = envelope[i] / level[i / BLOCK];
        if (height > SEARCH_BACK_THRESHOLD) {
          (height > THRESHOLD ? beats : peaks).add(i);
        }
      }
    }
    searchBack(beats, peaks, envelope);
    return new Detection(
        beats.stream().mapToDouble(i -> mark(window, FIRST + i * DECIMATION)).toArray(), null);
  }

  /** For each 2-s block, the median of the maxima of the five blocks around it. */
  private static double[] qrsLevel(double[] envelope) {
    double[] maxima = new double[envelope.length / BLOCK];
    Arrays.setAll(maxima, b -> Samples.max(envelope, b * BLOCK, (b + 1) * BLOCK));
    // In a long pause the maxima nearby are noise, so the level has a lower bound.
    double lowest = LEAST_LEVEL * Samples.quantile(maxima, 0.8);
    double[] level = new double[maxima.length];
    for (int b = 0; b < level.length; b++) {
      int from = Math.max(0, Math.min(maxima.length - 5, b - 2));
      level[b] = Math.max(lowest, Samples.median(Arrays.copyOfRange(maxima, from, from + 5)));
    }
    return level;
  }

  /** The lower quartile of the envelope within the segment. */
  private static double floor(double[] envelope) {
    int from = (Window.START - FIRST) / DECIMATION;
    int to = (Window.END - FIRST) / DECIMATION;
    return Samples.quantile(Arrays.copyOfRange(envelope, from, to), 0.25);
  }

  /** Whether i tops its refractory period, and is not the P or T wave of a larger peak. */
  private static boolean isBeatLike(double[] envelope, int i) {
    int from = Math.max(0, i - T_WAVE_REACH);
    int to = Math.min(envelope.length, i + P_WAVE_REACH + 1);
    return Samples.largestAt(envelope, i - REFRACTORY, i + REFRACTORY + 1) == i
        && envelope[i] >= WAVE_SHARE * Samples.max(envelope, from, to);
  }

  /** Promotes the highest small peak in each interval that is long enough to hide a beat. */
  private static void searchBack(List<Integer> beats, List<Integer> peaks, double[] envelope) {
    double usual =
        Samples.median(
            IntStream.range(1, beats.size())
                .mapToDouble(b -> beats.get(b) - beats.get(b - 1))
                .toArray());
    int b = 1;
    while (b < beats.size()) {
      int after = beats.get(b - 1) + T_WAVE_REACH;
      int before = beats.get(b) - P_WAVE_REACH;
      Optional<Integer> found =
          beats.get(b) - beats.get(b - 1) > 1.5 * usual
              ? peaks.stream()
                  .filter(i -> i > after && i < before)
                  .max(Comparator.comparingDouble(i -> envelope[i]))
              : Optional.empty();
      if (found.isPresent()) {
        beats.add(b, found.get());
      } else {
        b++;
      }
    }
  }

  private static double mark(double[] window, int near) {
    int at = Samples.largestAt(window, near - MARK_REACH, near + MARK_REACH + 1);
    double sign = Math.signum(window[at]);
    return Window.seconds(
        at + Samples.peakOffset(sign * window[at - 1], sign * window[at], sign * window[at + 1]));
  }
}

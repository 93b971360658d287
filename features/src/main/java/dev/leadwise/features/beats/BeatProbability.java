package dev.leadwise.features.beats;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A network's answer to "is there a beat here?" through a segment and its margins, at 64 Hz.
 *
 * @param firstSeconds the time of the first value, from the segment's start
 */
public record BeatProbability(double[] values, double firstSeconds) {
  /** The network is taught to answer a beat with a Gaussian of this SD and of height 1. */
  public static final double BEAT_SD_SECONDS = 0.024;

  public static final int RATE_HZ = 64;

  /** Marks of one beat on two channels lie closer than this. */
  public static final double SAME_BEAT_SECONDS = 0.06;

  private static final double BEAT_AREA = BEAT_SD_SECONDS * Math.sqrt(2 * Math.PI) * RATE_HZ;
  private static final int REACH = 5;
  private static final double BEAT = 0.45;
  private static final double DOUBT = 0.03;

  /** 300 beats a minute. */
  private static final double REFRACTORY_SECONDS = 0.2;

  /**
   * A peak's confidence, from 0 to 1, is its area and not its height. The network is unsure where
   * to mark a wide beat, and spreads its answer out, even when it is sure of the beat.
   */
  public record Peak(double seconds, double confidence) {
    public static List<Peak> inSegment(List<Peak> peaks) {
      return peaks.stream().filter(peak -> Window.inSegment(peak.seconds)).toList();
    }

    public static double[] confidencesInSegment(List<Peak> peaks) {
      return inSegment(peaks).stream().mapToDouble(Peak::confidence).toArray();
    }
  }

  /** The peaks that are taken as beats, and the others. Both rise in time. */
  public record Peaks(List<Peak> beats, List<Peak> doubts) {}

  public Peaks peaks() {
    List<Peak> all = localMaxima();
    List<Peak> beats = beatsAmong(all, BEAT);
    all.removeIf(peak -> !isClear(peak, beats, 2 * SAME_BEAT_SECONDS));
    return new Peaks(beats, all);
  }

  /** The peaks that reach that confidence and have no surer one within the refractory period. */
  public static List<Peak> beatsAmong(List<Peak> all, double least) {
    List<Peak> beats = new ArrayList<>();
    for (Peak peak :
        all.stream().sorted(Comparator.comparingDouble(Peak::confidence).reversed()).toList()) {
      if (peak.confidence >= least && isClear(peak, beats, REFRACTORY_SECONDS)) {
        beats.add(peak);
      }
    }
    beats.sort(Comparator.comparingDouble(Peak::seconds));
    return beats;
  }

  private static boolean isClear(Peak peak, List<Peak> beats, double seconds) {
    for (Peak beat : beats) {
      if (Math.abs(beat.seconds - peak.seconds) < seconds) {
        return false;
      }
    }
    return true;
  }

  private List<Peak> localMaxima() {
    double[] p = values;
    double[] smooth = new double[p.length];
    for (int t = REACH; t < p.length - REACH; t++) {
      smooth[t] =
          p[t]
              + 0.8 * (p[t - 1] + p[t + 1])
              + 0.5 * (p[t - 2] + p[t + 2])
              + 0.2 * (p[t - 3] + p[t + 3]);
    }
    List<Peak> peaks = new ArrayList<>();
    for (int t = REACH + 1; t < p.length - REACH - 1; t++) {
      if (smooth[t] > smooth[t - 1] && smooth[t] >= smooth[t + 1]) {
        double confidence =
            Math.min(1, Samples.mean(p, t - REACH, t + REACH + 1) * (2 * REACH + 1) / BEAT_AREA);
        if (confidence >= DOUBT) {
          double step =
              t
                  + Samples.peakOffset(
                      Math.log(smooth[t - 1] + 1e-9),
                      Math.log(smooth[t]),
                      Math.log(smooth[t + 1] + 1e-9));
          peaks.add(new Peak(firstSeconds + step / RATE_HZ, confidence));
        }
      }
    }
    return peaks;
  }
}

package dev.leadwise.features.fusion;

import dev.leadwise.features.beats.BeatDetector;
import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.beats.BeatProbability.Peak;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.NoiseLevel;
import dev.leadwise.features.beats.Shapes;
import dev.leadwise.features.channels.AverageBeat;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;

/**
 * Replaces the network on a channel that is no witness to the beats. It takes the heart's beats,
 * and measures noise as what is left after subtracting the average beat. Immutable.
 */
public record ResidualEvidence(HeartBeats heart) implements BeatDetector {
  private static final int STEP_SAMPLES = Window.RATE_HZ / Detection.Evidence.RATE_HZ;
  private static final int QRS_REACH = (int) (0.09 * Window.RATE_HZ);

  /**
   * In steps, as for the network's own levels: a quarter of a second, and half in the wide band.
   */
  private static final int REACH = 4;

  private static final int WIDE_REACH = 8;

  @Override
  public Detection detect(Bands window) {
    BeatList list = heart.list();
    double[] seconds = list.seconds();
    double[] analysis = window.analysis();
    double size =
        Samples.median(
            Arrays.stream(seconds)
                .mapToInt(Window::index)
                .mapToDouble(
                    at -> Samples.extremes(analysis, at - QRS_REACH, at + QRS_REACH).range())
                .toArray());
    AverageBeat average = new AverageBeat(seconds);
    Detection.Evidence quietest = Witness.quietest(heart.witnesses()).evidence();
    return new Detection(
        seconds,
        new Detection.Evidence(
            Peak.confidencesInSegment(list.beats()),
            Peak.confidencesInSegment(list.doubts()),
            levels(average.subtractedFrom(Window.segment(analysis)), seconds, size, REACH),
            levels(
                average.subtractedFrom(Window.segment(window.wide())), seconds, size, WIDE_REACH),
            quietest.ventricular(),
            new Shapes(analysis, seconds),
            quietest.probability(),
            new BeatProbability.Peaks(list.beats(), list.doubts())));
  }

  /** QRS complexes are left out, so that a beat of another shape is not taken for noise. */
  private static double[] levels(double[] residual, double[] beats, double size, int reach) {
    double[] energies = new double[Detection.Evidence.STEPS + 1];
    int[] counts = new int[energies.length];
    for (int step = 0, next = 0; step < Detection.Evidence.STEPS; step++) {
      int from = step * STEP_SAMPLES;
      while (next < beats.length && Window.index(beats[next]) - Window.START + QRS_REACH <= from) {
        next++;
      }
      boolean clear =
          next == beats.length
              || Window.index(beats[next]) - Window.START - QRS_REACH >= from + STEP_SAMPLES;
      energies[step + 1] =
          energies[step] + (clear ? Samples.dot(residual, residual, from, from + STEP_SAMPLES) : 0);
      counts[step + 1] = counts[step] + (clear ? STEP_SAMPLES : 0);
    }
    double[] levels = new double[Detection.Evidence.STEPS];
    for (int step = 0; step < levels.length; step++) {
      int from = Math.max(0, step - reach);
      int to = Math.min(levels.length, step + reach + 1);
      double power = (energies[to] - energies[from]) / (counts[to] - counts[from]) / (size * size);
      levels[step] = Double.isNaN(power) ? 1 : NoiseLevel.of(power);
    }
    return levels;
  }
}

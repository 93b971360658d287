package dev.leadwise.features.motion;

import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Samples;
import java.util.List;
import java.util.stream.IntStream;

/** Tells footfalls from a pulse: steps keep time with the accelerometer, and a heart does not. */
public final class Cadence {
  private static final int PHASES = 8;
  private static final int LEAST_CYCLES = 4;

  /** By chance, n cycles explain about 1 / n of the motion. */
  private static final double LOCKED_SHARE = 0.6;

  private Cadence() {}

  /**
   * Whether most of the motion repeats from one supposed beat to the next. Each axis counts with
   * the samples that it has, unless those amount to too few cycles.
   */
  public static boolean isLocked(double[] beatSeconds, List<RawWindow> axes) {
    int cycles = beatSeconds.length - 1;
    double repeating = 0;
    double total = 0;
    for (RawWindow axis : cycles < LEAST_CYCLES ? List.<RawWindow>of() : axes) {
      double[] present = new double[PHASES * cycles];
      int count = 0;
      double[] sumByPhase = new double[PHASES];
      int[] countByPhase = new int[PHASES];
      for (int i = 0; i < present.length; i++) {
        int cycle = i / PHASES;
        int phase = i % PHASES;
        double sample =
            axis.nearest(
                beatSeconds[cycle]
                    + (beatSeconds[cycle + 1] - beatSeconds[cycle]) * phase / PHASES);
        if (!Double.isNaN(sample)) {
          present[count++] = sample;
          sumByPhase[phase] += sample;
          countByPhase[phase]++;
        }
      }
      if (count >= PHASES * Math.min(LEAST_CYCLES, cycles - 1)) {
        repeating += Samples.variance(meanCycle(sumByPhase, countByPhase));
        total += Samples.variance(present, 0, count);
      }
    }
    return repeating > LOCKED_SHARE * total;
  }

  private static double[] meanCycle(double[] sumByPhase, int[] countByPhase) {
    return IntStream.range(0, PHASES)
        .filter(phase -> countByPhase[phase] > 0)
        .mapToDouble(phase -> sumByPhase[phase] / countByPhase[phase])
        .toArray();
  }
}

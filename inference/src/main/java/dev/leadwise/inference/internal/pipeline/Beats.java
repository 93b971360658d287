package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.beats.Shapes;
import dev.leadwise.features.rate.TrustedIntervals;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.grading.Grading;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A segment's trusted beats.
 *
 * @param seconds from the recording's start
 * @param intervals for each, the time since the beat before; NaN where one between may be missing
 * @param bpm NaN with under two beats
 * @param pRight the probability that the rate is right; 1 where every beat is trusted
 */
public record Beats(double[] seconds, double[] intervals, double bpm, double pRight) {
  static final Beats NONE = new Beats(new double[0], new double[0], Double.NaN, 0);

  /** Nearer to a boundary than this, a beat might be listed by both segments. */
  private static final double CLEAR_OF_BOUNDARY_SECONDS = 0.075;

  /** Every beat of a stretch. {@code before} is the beat before the first, or NaN. */
  static Beats unbroken(double[] seconds, double before) {
    double[] intervals = new double[seconds.length];
    Arrays.setAll(intervals, b -> seconds[b] - (b == 0 ? before : seconds[b - 1]));
    return new Beats(seconds, intervals, HeartRate.of(seconds), 1);
  }

  /** The ends of the trusted intervals, lined up on the selected channel's window. */
  static Beats trusted(Grading.Rate rate, double[] window, double startSeconds) {
    TrustedIntervals found = rate.intervals();
    double[] rough = found.series().seconds();
    double[] marks = new Shapes(window, rough).aligned(rough);
    IntPredicate isTrusted =
        i ->
            i >= 0
                && i < found.trust().length
                && found.trust()[i] >= TrustedIntervals.TRUSTED
                && marks[i] > CLEAR_OF_BOUNDARY_SECONDS
                && marks[i + 1] < Window.SEGMENT_SECONDS - CLEAR_OF_BOUNDARY_SECONDS;
    int[] kept =
        IntStream.range(0, marks.length)
            .filter(b -> isTrusted.test(b - 1) || isTrusted.test(b))
            .toArray();
    return new Beats(
        Arrays.stream(kept).mapToDouble(b -> startSeconds + marks[b]).toArray(),
        Arrays.stream(kept)
            .mapToDouble(b -> isTrusted.test(b - 1) ? marks[b] - marks[b - 1] : Double.NaN)
            .toArray(),
        found.bpm(),
        rate.probability());
  }
}

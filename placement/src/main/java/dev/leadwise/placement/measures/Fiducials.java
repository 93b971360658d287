package dev.leadwise.placement.measures;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.features.signal.Filters;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.placement.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A recording's beat times, taken from its reference lead.
 *
 * @param beats all that are trusted
 * @param peaks the main peak of each beat of the usual shape
 * @param points the single fiducial point of each of those
 */
public record Fiducials(ReferenceBeats beats, double[] peaks, double[] points) {
  public static final int LEAST_BEATS = 5;

  private static final double REACH_SECONDS = 0.06;
  private static final double WIDTH_TOLERANCE = 0.2;

  /**
   * After Escalona et al. 2022: on the reference at 3-30 Hz, a beat is valid if its main wave's
   * width is within 20% of the usual. Our choice of the point: where that wave ends by crossing
   * zero.
   */
  public static Fiducials of(Waveform reference, ReferenceBeats beats) {
    double rateHz = reference.rateHz();
    double[] band =
        Filters.lowPass(
            Filters.highPass(reference.filled().samples(), rateHz, 2, 3), rateHz, 2, 30);
    int reach = reference.index(REACH_SECONDS);
    int[] marks =
        Arrays.stream(beats.seconds())
            .filter(t -> reference.holds(t - 0.45, t + 0.5))
            .mapToInt(reference::index)
            .toArray();
    double sign =
        Samples.median(
                    Arrays.stream(marks)
                        .mapToDouble(at -> band[Samples.largestAt(band, at - reach, at + reach)])
                        .toArray())
                < 0
            ? -1
            : 1;
    double[] x = Samples.scaled(band, sign);
    List<int[]> waves = new ArrayList<>();
    for (int mark : marks) {
      int peak =
          IntStream.range(mark - reach, mark + reach)
              .reduce((a, b) -> x[b] > x[a] ? b : a)
              .orElseThrow();
      int start = peak;
      int end = peak;
      while (start > peak - 2 * reach && x[start] > 0) {
        start--;
      }
      while (end < peak + 2 * reach && x[end] > 0) {
        end++;
      }
      waves.add(new int[] {start, peak, end});
    }
    double usual = Samples.median(waves.stream().mapToDouble(wave -> wave[2] - wave[0]).toArray());
    List<int[]> valid =
        waves.stream()
            .filter(wave -> Math.abs(wave[2] - wave[0] - usual) <= WIDTH_TOLERANCE * usual + 1)
            .toList();
    return new Fiducials(
        beats,
        valid.stream().mapToDouble(wave -> wave[1] / rateHz).toArray(),
        valid.stream().mapToDouble(wave -> wave[2] / rateHz).toArray());
  }
}

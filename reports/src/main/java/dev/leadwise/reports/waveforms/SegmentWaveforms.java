package dev.leadwise.reports.waveforms;

import dev.leadwise.features.signal.Samples;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment's signals as a page draws them, with {@link #MARGIN_SECONDS} on either side.
 *
 * @param candidates in the order of {@code channels.csv}
 * @param sensors the EMG, then the accelerometer
 * @param heart the beats that all channels show together; null if the model judges each by its own
 * @param samples the series of all channels in that order, as a {@link PackedSeries}
 */
public record SegmentWaveforms(
    List<Row> candidates, List<Row> sensors, @Nullable List<Beat> heart, String samples) {
  public static final int MARGIN_SECONDS = 2;

  /**
   * A channel.
   *
   * @param label empty for a candidate, which the tables name
   * @param unit empty where there is none
   * @param size its usual height from trough to peak, in this segment
   * @param beats in seconds from the segment's start; none for a channel that is judged against the
   *     heart's
   */
  public record Row(String label, String unit, float size, List<Series> series, float[] beats) {}

  /** A beat of the heart, or a peak that may be one, in seconds from the segment's start. */
  public record Beat(float seconds, float pBeat) {}

  /**
   * A channel in one band.
   *
   * @param band {@code recorded}, {@code wide} or {@code analysis}
   * @param step the value of 1 in the packed series, whose offset is taken away
   */
  public record Series(String band, double firstS, double rateHz, int count, float step) {}

  /**
   * The height that a page fits to its strips: the largest lead's, in the median segment. One gain
   * for a whole recording keeps a pause from being magnified into a rhythm.
   */
  public static double usualSize(Collection<SegmentWaveforms> segments) {
    double[] sizes =
        segments.stream()
            .mapToDouble(
                segment ->
                    segment.candidates.stream()
                        .filter(row -> row.series.get(0).band.equals("recorded"))
                        .mapToDouble(Row::size)
                        .max()
                        .orElse(0))
            .filter(size -> size > 0)
            .toArray();
    return sizes.length == 0 ? 0 : Samples.median(sizes);
  }
}

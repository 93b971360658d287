package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.RawWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One channel around a segment, for a person to look at.
 *
 * @param recorded as the device gave it; null for a synthesized channel
 * @param bands null for an EMG or an accelerometer's axis
 * @param beatSeconds from the segment's start
 */
public record Trace(@Nullable RawWindow recorded, @Nullable Bands bands, double[] beatSeconds) {
  /** The candidates, then the EMG, then the accelerometer. */
  public static List<Trace> of(List<Candidate> candidates, RawSegment segment) {
    List<Trace> traces = new ArrayList<>();
    for (Candidate candidate : candidates) {
      traces.add(
          new Trace(
              candidate.recorded() ? segment.ecg().get(traces.size()) : null,
              candidate.observation().bands(),
              candidate.rejected() == null ? candidate.detection().inSegment() : new double[0]));
    }
    Stream.concat(segment.emg().stream(), segment.acc().stream())
        .forEach(window -> traces.add(new Trace(window, null, new double[0])));
    return traces;
  }
}

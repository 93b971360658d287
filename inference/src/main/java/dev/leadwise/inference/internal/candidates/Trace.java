package dev.leadwise.inference.internal.candidates;

import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.fusion.HeartBeats;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.inference.internal.windows.RawSegment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One channel around a segment, for a person to look at.
 *
 * @param recorded as the device gave it; null for a synthesized channel
 * @param bands null for an EMG or an accelerometer's axis
 * @param beatSeconds those found on this channel, from the segment's start
 * @param heart the segment's beats that it is judged against, and the peaks that are not listed;
 *     null where there are none, as with a model that judges each channel by its own beats
 */
public record Trace(
    @Nullable RawWindow recorded,
    @Nullable Bands bands,
    double[] beatSeconds,
    BeatProbability.@Nullable Peaks heart) {
  /** The candidates, then the EMG, then the accelerometer. */
  public static List<Trace> of(List<Candidate> candidates, RawSegment segment) {
    List<Trace> traces = new ArrayList<>();
    for (Candidate candidate : candidates) {
      HeartBeats heart = candidate.observation().heart();
      traces.add(
          new Trace(
              candidate.recorded() ? segment.ecg().get(traces.size()) : null,
              candidate.observation().bands(),
              candidate.rejected() == null ? candidate.detection().inSegment() : new double[0],
              heart == null
                  ? null
                  : new BeatProbability.Peaks(
                      BeatProbability.Peak.inSegment(heart.list().beats()),
                      BeatProbability.Peak.inSegment(heart.list().doubts()))));
    }
    Stream.concat(segment.emg().stream(), segment.acc().stream())
        .forEach(window -> traces.add(new Trace(window, null, new double[0], null)));
    return traces;
  }
}

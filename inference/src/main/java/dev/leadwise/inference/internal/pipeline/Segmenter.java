package dev.leadwise.inference.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.SampleSink;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cuts chunks of any size into the segments' overlapping windows, and keeps only what those need.
 */
final class Segmenter implements SampleSink {
  private final Layout layout;
  private final Map<Integer, LeadBuffer> buffers = new LinkedHashMap<>();
  private final List<Lead> leads;
  private long next;
  private double endSeconds = Double.NaN;

  Segmenter(Layout layout) {
    this(layout, 0);
  }

  /** Starts with that segment, so each lead's samples start with its window. */
  Segmenter(Layout layout, long firstSegment) {
    this.layout = layout;
    next = firstSegment;
    leads = layout.all();
    for (Lead lead : leads) {
      buffers.put(
          lead.channel(),
          new LeadBuffer(
              lead,
              Math.max(
                  0,
                  lead.indexAt(
                      (double) firstSegment * Window.SEGMENT_SECONDS - Window.MARGIN_SECONDS))));
    }
  }

  /** The time up to which the next segment needs samples. */
  long neededSeconds() {
    return (next + 1) * Window.SEGMENT_SECONDS + Window.MARGIN_SECONDS;
  }

  /** The number of the sample that a lead must be given next. */
  long position(Lead lead) {
    return buffer(lead).end();
  }

  /** How many samples of a lead the next segment needs, from the recording's start. */
  long needed(Lead lead) {
    return lead.indexAt((double) neededSeconds());
  }

  @Override
  public void accept(int channel, double[] samples, int count) {
    LeadBuffer buffer = buffers.get(channel);
    if (buffer != null) {
      buffer.add(samples, count);
    }
  }

  /** Says that no more samples come. The recording ends with its longest ECG lead. */
  public void finish() {
    endSeconds =
        layout.ecg().stream().mapToDouble(lead -> buffer(lead).seconds()).max().orElseThrow();
  }

  /** The next segment once its window is complete, and null until then and after the last. */
  public @Nullable RawSegment poll() {
    double start = (double) next * Window.SEGMENT_SECONDS;
    double length = Window.SEGMENT_SECONDS;
    if (Double.isNaN(endSeconds)) {
      for (Lead lead : leads) {
        if (position(lead) < needed(lead)) {
          return null;
        }
      }
    } else {
      // A rate that was estimated can leave the end a little to either side of a boundary.
      double sample = 0.99 / layout.ecg().get(0).rateHz();
      if (endSeconds - start < sample) {
        return null;
      }
      length = endSeconds - start < length - sample ? endSeconds - start : length;
    }
    return new RawSegment(
        next++,
        length,
        take(layout.ecg(), start, length),
        take(layout.emg(), start, length),
        take(layout.acc(), start, length));
  }

  private List<RawWindow> take(List<Lead> leads, double start, double length) {
    return leads.stream().map(lead -> buffer(lead).take(start, length)).toList();
  }

  LeadBuffer buffer(Lead lead) {
    return requireNonNull(buffers.get(lead.channel()));
  }
}

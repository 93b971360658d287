package dev.leadwise.inference.internal.windows;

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
public final class Segmenter implements SampleSink {
  private final Layout layout;
  private final Map<Integer, ChannelBuffer> buffers = new LinkedHashMap<>();
  private final List<InputChannel> inputs;
  private long next;
  private double endSeconds = Double.NaN;

  public Segmenter(Layout layout) {
    this(layout, 0);
  }

  /**
   * Starts at {@code firstSegment}: each channel's first sample must be the first of that segment's
   * window.
   */
  public Segmenter(Layout layout, long firstSegment) {
    this.layout = layout;
    next = firstSegment;
    inputs = layout.all();
    for (InputChannel input : inputs) {
      buffers.put(
          input.channel(),
          new ChannelBuffer(
              input,
              Math.max(
                  0,
                  input.indexAt(
                      (double) firstSegment * Window.SEGMENT_SECONDS - Window.MARGIN_SECONDS))));
    }
  }

  /** The time up to which the next segment needs samples. */
  public long neededSeconds() {
    return (next + 1) * Window.SEGMENT_SECONDS + Window.MARGIN_SECONDS;
  }

  /** The number of the sample that a channel must be given next. */
  long position(InputChannel input) {
    return buffer(input).end();
  }

  /** How many samples of a channel the next segment needs, from the recording's start. */
  public long needed(InputChannel input) {
    return input.indexAt((double) neededSeconds());
  }

  @Override
  public void accept(int channel, double[] samples, int count) {
    ChannelBuffer buffer = buffers.get(channel);
    if (buffer != null) {
      buffer.add(samples, count);
    }
  }

  /** Says that no more samples come. The recording ends with its longest ECG lead. */
  public void finish() {
    endSeconds =
        layout.ecg().stream().mapToDouble(input -> buffer(input).seconds()).max().orElseThrow();
  }

  /** The next segment once its window is complete, and null until then and after the last. */
  public @Nullable RawSegment poll() {
    double start = (double) next * Window.SEGMENT_SECONDS;
    double length = Window.SEGMENT_SECONDS;
    if (Double.isNaN(endSeconds)) {
      for (InputChannel input : inputs) {
        if (position(input) < needed(input)) {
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

  private List<RawWindow> take(List<InputChannel> inputs, double start, double length) {
    return inputs.stream().map(input -> buffer(input).take(start, length)).toList();
  }

  public ChannelBuffer buffer(InputChannel input) {
    return requireNonNull(buffers.get(input.channel()));
  }
}

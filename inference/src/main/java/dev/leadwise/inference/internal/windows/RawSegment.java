package dev.leadwise.inference.internal.windows;

import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Window;
import java.util.List;

/**
 * All that one segment's verdict may depend on.
 *
 * @param seconds 10, or less for the tail of a recording
 */
public record RawSegment(
    long index, double seconds, List<RawWindow> ecg, List<RawWindow> emg, List<RawWindow> acc) {
  public double startSeconds() {
    return (double) index * Window.SEGMENT_SECONDS;
  }

  public boolean isShort() {
    return seconds < Window.SEGMENT_SECONDS;
  }
}

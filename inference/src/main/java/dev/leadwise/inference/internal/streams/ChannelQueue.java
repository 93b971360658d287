package dev.leadwise.inference.internal.streams;

import dev.leadwise.inference.internal.windows.ChannelBuffer;
import dev.leadwise.inference.internal.windows.InputChannel;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Puts one channel's chunks in their places. It keeps those that wait for a later window, and the
 * gaps that a late chunk may still fill. Not thread-safe.
 */
final class ChannelQueue {
  /** The memory that a chunk or a gap takes, apart from its samples. */
  private static final int ENTRY_BYTES = 96;

  private static final int MISSING_BLOCK = 4096;

  private final InputChannel input;
  private final ChannelBuffer buffer;

  /** By their positions. */
  private final NavigableMap<Long, double[]> chunks = new TreeMap<>();

  /** From each gap's first position to that after its last. */
  private final NavigableMap<Long, Long> gaps = new TreeMap<>();

  private long end;
  private long received;
  private long waitingSamples;

  ChannelQueue(InputChannel input, ChannelBuffer buffer) {
    this.input = input;
    this.buffer = buffer;
    end = buffer.end();
    received = end;
  }

  InputChannel input() {
    return input;
  }

  /** No verdict waits for a sample before this position. */
  long end() {
    return end;
  }

  /**
   * The position after all that has come. It lies before the end while the channel is given up on.
   */
  long received() {
    return received;
  }

  long waitingBytes() {
    return waitingSamples * Double.BYTES + (long) ENTRY_BYTES * (chunks.size() + gaps.size());
  }

  /**
   * Adds a chunk, and keeps its array. Samples before {@link #end} are used only where they fill a
   * gap.
   */
  void add(long position, double[] samples) {
    long after = position + samples.length;
    if (position < end) {
      fillGaps(position, samples);
    }
    skipTo(position);
    if (after > end) {
      keep(end, part(position, samples, end, after));
      end = after;
    }
    received = Math.max(received, after);
  }

  /** Makes a gap of all that is lacking before that position. */
  void skipTo(long position) {
    if (position > end) {
      Map.Entry<Long, Long> last = gaps.lastEntry();
      gaps.put(last != null && last.getValue() == end ? last.getKey() : end, position);
      end = position;
    }
  }

  private void fillGaps(long position, double[] samples) {
    long after = position + samples.length;
    for (Map.Entry<Long, Long> gap = gaps.lowerEntry(after);
        samples.length > 0 && gap != null && gap.getValue() > position;
        gap = gaps.lowerEntry(gap.getKey())) {
      long from = Math.max(position, gap.getKey());
      long to = Math.min(after, gap.getValue());
      gaps.remove(gap.getKey());
      if (gap.getKey() < from) {
        gaps.put(gap.getKey(), from);
      }
      if (to < gap.getValue()) {
        gaps.put(to, gap.getValue());
      }
      double[] filling = part(position, samples, from, to);
      buffer.replace(from, filling);
      if (to > buffer.end()) {
        keep(from, filling);
      }
    }
  }

  private static double[] part(long position, double[] samples, long from, long to) {
    return to - from == samples.length
        ? samples
        : Arrays.copyOfRange(samples, (int) (from - position), (int) (to - position));
  }

  private void keep(long position, double[] samples) {
    chunks.put(position, samples);
    waitingSamples += samples.length;
  }

  /**
   * Passes the samples before {@code until} to the buffer, with NaN for those that have not come.
   */
  void passUntil(long until) {
    for (long at = buffer.end(); at < until; at = buffer.end()) {
      Map.Entry<Long, double[]> chunk = chunks.firstEntry();
      if (chunk == null || chunk.getKey() > at) {
        long to = chunk == null ? until : Math.min(until, chunk.getKey());
        double[] missing = new double[(int) Math.min(MISSING_BLOCK, to - at)];
        Arrays.fill(missing, Double.NaN);
        buffer.add(missing, missing.length);
        continue;
      }
      long after = chunk.getKey() + chunk.getValue().length;
      double[] passed = part(chunk.getKey(), chunk.getValue(), at, Math.min(after, until));
      buffer.add(passed, passed.length);
      if (after <= until) {
        chunks.pollFirstEntry();
        waitingSamples -= chunk.getValue().length;
      }
    }
  }

  /** Forgets the gaps that no later window holds. */
  void dropOldGaps() {
    while (!gaps.isEmpty() && gaps.firstEntry().getValue() <= buffer.first()) {
      gaps.pollFirstEntry();
    }
  }

  /** A copy of [from, to) in µV or g, with NaN for what has not come or is no longer kept. */
  double[] copy(long from, long to) {
    double[] copy = new double[(int) (to - from)];
    Arrays.fill(copy, Double.NaN);
    buffer.copyTo(from, copy);
    for (Map.Entry<Long, double[]> chunk = chunks.lowerEntry(to);
        chunk != null && chunk.getKey() + chunk.getValue().length > from;
        chunk = chunks.lowerEntry(chunk.getKey())) {
      ChannelBuffer.overlay(input, chunk.getKey(), chunk.getValue(), from, copy);
    }
    return copy;
  }
}

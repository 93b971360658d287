package dev.leadwise.inference.internal.windows;

import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;

/** The recent samples of one channel, addressed by their number since the start. */
public final class ChannelBuffer {
  /** Beyond this, squares and fourth powers overflow; no measurement is so large. */
  private static final double LARGEST = 1e30;

  private final InputChannel input;
  private double[] samples;
  private long first;
  private int size;

  /** {@code first} is the number of the first sample that will be added. */
  public ChannelBuffer(InputChannel input, long first) {
    this.first = first;
    this.input = input;
    samples = new double[(int) input.indexAt((double) Window.SAMPLES / Window.RATE_HZ) + 1];
  }

  public void add(double[] chunk, int count) {
    if (size + count > samples.length) {
      samples = Arrays.copyOf(samples, (size + count) * 3 / 2);
    }
    scale(input, chunk, 0, samples, size, count);
    size += count;
  }

  /** Copies samples in the channel's unit to µV or g. */
  private static void scale(
      InputChannel input, double[] source, int from, double[] target, int at, int count) {
    double scale = input.scale();
    for (int i = 0; i < count; i++) {
      double value = source[from + i] * scale;
      target[at + i] = Math.abs(value) < LARGEST ? value : Double.NaN;
    }
  }

  /**
   * Copies the part of a chunk that overlaps the target, in µV or g. Each array starts at its given
   * position.
   */
  public static void overlay(
      InputChannel input,
      long chunkPosition,
      double[] chunk,
      long targetPosition,
      double[] target) {
    long from = Math.max(chunkPosition, targetPosition);
    long to = Math.min(chunkPosition + chunk.length, targetPosition + target.length);
    if (to > from) {
      scale(
          input,
          chunk,
          (int) (from - chunkPosition),
          target,
          (int) (from - targetPosition),
          (int) (to - from));
    }
  }

  /** Overwrites those of the kept samples that the chunk covers. */
  public void replace(long position, double[] chunk) {
    long from = Math.max(position, first);
    long to = Math.min(position + chunk.length, end());
    if (to > from) {
      scale(
          input, chunk, (int) (from - position), samples, (int) (from - first), (int) (to - from));
    }
  }

  /** Copies the kept samples that fall into the target, which starts at that position. */
  public void copyTo(long position, double[] target) {
    long from = Math.max(position, first);
    long to = Math.min(position + target.length, end());
    if (to > from) {
      System.arraycopy(
          samples, (int) (from - first), target, (int) (from - position), (int) (to - from));
    }
  }

  /** The number of the oldest sample that is kept. */
  public long first() {
    return first;
  }

  /** The time up to which samples have come. */
  double seconds() {
    return (first + size) / input.rateHz();
  }

  public long end() {
    return first + size;
  }

  /** The window of the segment that starts then. Samples that no later window needs are dropped. */
  public RawWindow take(double startSeconds, double lengthSeconds) {
    long from = input.indexAt(startSeconds - Window.MARGIN_SECONDS);
    long to =
        Math.max(
            from + 1, input.indexAt(startSeconds + Window.SEGMENT_SECONDS + Window.MARGIN_SECONDS));
    double[] window = new double[(int) (to - from)];

    long copyFrom = Math.max(from, first);
    long copyTo = Math.min(to, first + size);
    if (copyFrom > from || copyTo < to) {
      Arrays.fill(window, Double.NaN);
    }
    if (copyTo > copyFrom) {
      System.arraycopy(
          samples,
          (int) (copyFrom - first),
          window,
          (int) (copyFrom - from),
          (int) (copyTo - copyFrom));
    }
    int spent =
        (int)
            Math.max(
                0,
                Math.min(
                    size,
                    input.indexAt(startSeconds + Window.SEGMENT_SECONDS - Window.MARGIN_SECONDS)
                        - first));
    System.arraycopy(samples, spent, samples, 0, size - spent);
    first += spent;
    size -= spent;
    return new RawWindow(
        window,
        input.rateHz(),
        from / input.rateHz() - startSeconds,
        (int) (input.indexAt(startSeconds) - from),
        (int) (input.indexAt(startSeconds + lengthSeconds) - from));
  }
}

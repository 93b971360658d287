package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.signal.RawWindow;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;

/** The recent samples of one lead, addressed by their number since the start. */
public final class LeadBuffer {
  /** Beyond this, squares and fourth powers overflow; no measurement is so large. */
  private static final double LARGEST = 1e30;

  private final Lead lead;
  private double[] samples;
  private long first;
  private int size;

  /** The first sample that is added has that number. */
  public LeadBuffer(Lead lead, long first) {
    this.first = first;
    this.lead = lead;
    samples = new double[(int) lead.indexAt((double) Window.SAMPLES / Window.RATE_HZ) + 1];
  }

  public void add(double[] chunk, int count) {
    if (size + count > samples.length) {
      samples = Arrays.copyOf(samples, (size + count) * 3 / 2);
    }
    scale(lead, chunk, 0, samples, size, count);
    size += count;
  }

  /** Copies samples in the lead's unit to µV or g. */
  private static void scale(
      Lead lead, double[] source, int from, double[] target, int at, int count) {
    double scale = lead.scale();
    for (int i = 0; i < count; i++) {
      double value = source[from + i] * scale;
      target[at + i] = Math.abs(value) < LARGEST ? value : Double.NaN;
    }
  }

  /** Copies in µV or g what a chunk has of the target. Each starts at its own position. */
  public static void overlay(
      Lead lead, long chunkPosition, double[] chunk, long targetPosition, double[] target) {
    long from = Math.max(chunkPosition, targetPosition);
    long to = Math.min(chunkPosition + chunk.length, targetPosition + target.length);
    if (to > from) {
      scale(
          lead,
          chunk,
          (int) (from - chunkPosition),
          target,
          (int) (from - targetPosition),
          (int) (to - from));
    }
  }

  /** Overwrites those of the kept samples that the chunk covers. */
  void replace(long position, double[] chunk) {
    long from = Math.max(position, first);
    long to = Math.min(position + chunk.length, end());
    if (to > from) {
      scale(lead, chunk, (int) (from - position), samples, (int) (from - first), (int) (to - from));
    }
  }

  /** Copies the kept samples that fall into the target, which starts at that position. */
  void copyTo(long position, double[] target) {
    long from = Math.max(position, first);
    long to = Math.min(position + target.length, end());
    if (to > from) {
      System.arraycopy(
          samples, (int) (from - first), target, (int) (from - position), (int) (to - from));
    }
  }

  /** The number of the oldest sample that is kept. */
  long first() {
    return first;
  }

  /** The time up to which samples have come. */
  double seconds() {
    return (first + size) / lead.rateHz();
  }

  long end() {
    return first + size;
  }

  /** The window of the segment that starts then. Samples that no later window needs are dropped. */
  public RawWindow take(double startSeconds, double lengthSeconds) {
    long from = lead.indexAt(startSeconds - Window.MARGIN_SECONDS);
    long to =
        Math.max(
            from + 1, lead.indexAt(startSeconds + Window.SEGMENT_SECONDS + Window.MARGIN_SECONDS));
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
                    lead.indexAt(startSeconds + Window.SEGMENT_SECONDS - Window.MARGIN_SECONDS)
                        - first));
    System.arraycopy(samples, spent, samples, 0, size - spent);
    first += spent;
    size -= spent;
    return new RawWindow(
        window,
        lead.rateHz(),
        from / lead.rateHz() - startSeconds,
        (int) (lead.indexAt(startSeconds) - from),
        (int) (lead.indexAt(startSeconds + lengthSeconds) - from));
  }
}

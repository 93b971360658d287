package dev.leadwise.datasets.reference;

import java.util.Arrays;
import java.util.List;

/**
 * The true beats of a recording.
 *
 * @param seconds rising
 * @param unmarked stretches in which the reference says nothing, such as ventricular flutter
 */
public record ReferenceBeats(double[] seconds, List<Span> unmarked) {
  public record Span(double startSeconds, double endSeconds) {
    /** Adds this span to the list, merging it with the last one if they touch. */
    public void joinTo(List<Span> spans) {
      int last = spans.size() - 1;
      if (last >= 0 && spans.get(last).endSeconds == startSeconds) {
        spans.set(last, new Span(spans.get(last).startSeconds, endSeconds));
      } else {
        spans.add(this);
      }
    }
  }

  public ReferenceBeats(double[] seconds) {
    this(seconds, List.of());
  }

  /** The beats in [start, end). */
  public double[] between(double startSeconds, double endSeconds) {
    return Arrays.copyOfRange(seconds, firstFrom(startSeconds), firstFrom(endSeconds));
  }

  /** Whether the reference holds throughout [start, end). */
  public boolean covers(double startSeconds, double endSeconds) {
    return unmarked.stream()
        .noneMatch(s -> s.startSeconds < endSeconds && s.endSeconds > startSeconds);
  }

  private int firstFrom(double time) {
    int at = Arrays.binarySearch(seconds, time);
    return at < 0 ? -at - 1 : at;
  }
}

package dev.leadwise.training.scenes;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.List;

/**
 * The stretches that a scene's device did not record.
 *
 * @param spans in seconds from the segment's start; endless before a recording and after it
 */
record Dropouts(List<ReferenceBeats.Span> spans) {
  private static final double FIRST_SEGMENT_SHARE = 0.025;
  private static final double LAST_SEGMENT_SHARE = 0.015;

  /** The pipeline anchors a bridge on the mean of one mains cycle. */
  private static final int ANCHOR = Window.RATE_HZ / 50;

  /** None within the segment, which may be a recording's first or last. */
  static Dropouts aroundSegment(SeededRandom random) {
    List<ReferenceBeats.Span> spans = new ArrayList<>();
    if (random.chance(FIRST_SEGMENT_SHARE)) {
      spans.add(before(0));
    }
    if (random.chance(LAST_SEGMENT_SHARE)) {
      spans.add(after(Window.SEGMENT_SECONDS));
    }
    return new Dropouts(spans);
  }

  /** The segment is a whole recording. */
  static Dropouts ofStrip() {
    return new Dropouts(List.of(before(0), after(Window.SEGMENT_SECONDS)));
  }

  /** A late start, an early end, or lost packets. */
  static Dropouts withinSegment(SeededRandom random) {
    double kind = random.uniform(0, 1);
    if (kind < 0.3) {
      return new Dropouts(List.of(before(random.logUniform(0.3, 5))));
    }
    if (kind < 0.45) {
      return new Dropouts(List.of(after(Window.SEGMENT_SECONDS - random.logUniform(0.1, 7))));
    }
    List<ReferenceBeats.Span> spans = new ArrayList<>();
    double packet = random.logUniform(0.06, 2);
    double apart = random.logUniform(2, 12);
    for (double t = random.uniform(-packet / 2, Math.min(apart, 9.5));
        t < Window.SEGMENT_SECONDS;
        t += packet + 0.1 + apart * random.uniform(0, 2)) {
      spans.add(new ReferenceBeats.Span(t, t + packet));
    }
    return new Dropouts(spans);
  }

  private static ReferenceBeats.Span before(double seconds) {
    return new ReferenceBeats.Span(Double.NEGATIVE_INFINITY, seconds);
  }

  private static ReferenceBeats.Span after(double seconds) {
    return new ReferenceBeats.Span(seconds, Double.POSITIVE_INFINITY);
  }

  /** Replaces each stretch by a line, in place, as the signal checks do. */
  double[] bridge(double[] x) {
    for (ReferenceBeats.Span span : spans) {
      int from = index(span.startSeconds());
      int to = index(span.endSeconds());
      double before = Samples.mean(x, Math.max(0, from - ANCHOR), from);
      double after = Samples.mean(x, to, Math.min(x.length, to + ANCHOR));
      double left = from == 0 ? after : before;
      double right = to == x.length ? left : after;
      for (int i = from; i < to; i++) {
        x[i] = left + (right - left) * (i - from + 1) / (to - from + 1);
      }
    }
    return x;
  }

  /**
   * How an amplifier settles after it is switched on, with a peak of about 1. Zeros unless the
   * recording starts within the scene.
   */
  double[] startUpSwing(SeededRandom random) {
    double[] x = new double[SceneMaker.COUNT];
    if (!spans.isEmpty() && index(spans.get(0).startSeconds()) == 0) {
      int start = index(spans.get(0).endSeconds());
      double fall = random.logUniform(0.08, 1.5) * Window.RATE_HZ;
      double rise = fall * random.logUniform(0.05, 0.8);
      double risen = random.chance(0.3) ? 1 : random.uniform(0, 0.5);
      for (int i = 0; start + i < x.length; i++) {
        x[start + i] = Math.exp(-i / fall) - (1 - risen) * Math.exp(-i / rise);
      }
      return Samples.scaled(x, 1 / Samples.largest(x, 0, x.length));
    }
    return x;
  }

  private static int index(double seconds) {
    return (int)
        Math.max(0, Math.min(SceneMaker.COUNT, SceneMaker.MARGIN + seconds * Window.RATE_HZ));
  }
}

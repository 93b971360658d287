package dev.leadwise.training.scenes;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The heart that a scene is made from, at 256 Hz.
 *
 * @param ventricular by the time in seconds: 1 in ventricular tachycardia, flutter or fibrillation,
 *     0 outside them, and NaN where that is unknown
 */
public record SceneHeart(Heart signal, String subject, DoubleUnaryOperator ventricular) {
  public SceneHeart(Heart signal, String subject) {
    this(signal, subject, seconds -> 0);
  }

  /** The same with its times counted from that many seconds later. Its samples stay. */
  SceneHeart from(double seconds) {
    return new SceneHeart(
        new Heart(signal.axes(), signal.rateHz(), moved(signal.beats(), seconds, 1)),
        subject,
        t -> ventricular.applyAsDouble(t + seconds));
  }

  /** {@code count} samples from sample {@code first} on, played at that speed. */
  SceneHeart excerpt(List<double[]> axes, double first, double speed, int count) {
    double from = first / Window.RATE_HZ;
    List<ReferenceBeats.Span> unmarked = new ArrayList<>(signal.beats().unmarked());
    // At a recording's ends, a part of a beat may be there with no mark.
    unmarked.add(new ReferenceBeats.Span(Double.NEGATIVE_INFINITY, 0.1));
    unmarked.add(new ReferenceBeats.Span(signal.seconds() - 0.1, Double.POSITIVE_INFINITY));
    double to = from + speed * count / Window.RATE_HZ;
    unmarked.removeIf(span -> span.endSeconds() < from || span.startSeconds() > to);
    return new SceneHeart(
        new Heart(
            axes.stream().map(axis -> stretched(axis, first, speed, count)).toList(),
            Window.RATE_HZ,
            moved(new ReferenceBeats(signal.beats().between(from, to), unmarked), from, speed)),
        subject,
        t -> ventricular.applyAsDouble(from + speed * t));
  }

  private static ReferenceBeats moved(ReferenceBeats beats, double from, double speed) {
    return new ReferenceBeats(
        Arrays.stream(beats.seconds()).map(t -> (t - from) / speed).toArray(),
        beats.unmarked().stream()
            .map(
                s ->
                    new ReferenceBeats.Span(
                        (s.startSeconds() - from) / speed, (s.endSeconds() - from) / speed))
            .toList());
  }

  /**
   * Linear interpolation serves, since only 40 Hz of 256 is used. From twice the speed up, each
   * sample is a mean, so that little is folded into that band.
   */
  private static double[] stretched(double[] x, double first, double speed, int count) {
    int parts = Math.max(1, (int) speed);
    double[] out = new double[count];
    for (int i = 0; i < count; i++) {
      for (int part = 0; part < parts; part++) {
        double position =
            Math.max(0, Math.min(x.length - 1.001, first + speed * i + part - (parts - 1) / 2.0));
        int at = (int) position;
        out[i] += (x[at] + (position - at) * (x[at + 1] - x[at])) / parts;
      }
    }
    return out;
  }
}

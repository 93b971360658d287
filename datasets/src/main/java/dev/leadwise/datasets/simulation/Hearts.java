package dev.leadwise.datasets.simulation;

import dev.leadwise.datasets.reference.ReferenceBeats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Hearts from recordings that have reference beats. */
public final class Hearts {
  private static final double FADE_SECONDS = 0.02;

  private Hearts() {}

  /**
   * The heart without the stretches that its reference leaves unmarked, cut to {@code mostSeconds}.
   */
  public static Heart markedPart(Heart heart, double mostSeconds) {
    List<DoubleStream.Builder> axes =
        heart.axes().stream().map(axis -> DoubleStream.builder()).toList();
    DoubleStream.Builder beats = DoubleStream.builder();
    List<ReferenceBeats.Span> cuts = new ArrayList<>(heart.beats().unmarked());
    cuts.add(new ReferenceBeats.Span(heart.seconds(), heart.seconds()));
    double rateHz = heart.rateHz();
    double[] level =
        heart.axes().stream().mapToDouble(axis -> axis.length > 0 ? axis[0] : 0).toArray();
    int kept = 0;
    int from = 0;
    for (ReferenceBeats.Span cut : cuts) {
      int to =
          (int)
              Math.min(
                  Math.min(heart.axes().get(0).length, Math.rint(cut.startSeconds() * rateHz)),
                  from + mostSeconds * rateHz - kept);
      if (to > from) {
        double shift = (kept - from) / rateHz;
        Arrays.stream(
                heart.beats().between(from / rateHz + FADE_SECONDS, to / rateHz - FADE_SECONDS))
            .forEach(t -> beats.add(t + shift));
        for (int a = 0; a < level.length; a++) {
          // Each piece starts at the level where the last one ended, so that a joint is no step.
          double[] axis = heart.axes().get(a);
          double offset = level[a] - axis[from];
          Arrays.stream(axis, from, to).map(value -> value + offset).forEach(axes.get(a));
          level[a] = axis[to - 1] + offset;
        }
        kept += to - from;
      }
      from = (int) Math.min(heart.axes().get(0).length, cut.endSeconds() * rateHz);
    }
    return new Heart(
        axes.stream().map(axis -> axis.build().toArray()).toList(),
        rateHz,
        new ReferenceBeats(beats.build().toArray()));
  }
}

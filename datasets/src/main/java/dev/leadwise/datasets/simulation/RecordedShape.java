package dev.leadwise.datasets.simulation;

import dev.leadwise.features.signal.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A beat cut from a recorded heart, so that real forms can be set to any rhythm. The QRS complex
 * has size 1 before the gain.
 */
final class RecordedShape implements Shape {
  private static final double BEFORE_SECONDS = 0.26;
  private static final double AFTER_SECONDS = 0.48;
  private static final double QRS_SECONDS = 0.07;
  private static final double FADE_SECONDS = 0.05;

  private final List<double[]> cut = new ArrayList<>();
  private final double sourceHz;
  private final double markSeconds;
  private final double widening;

  /** One of the beats that has a neighbour on both sides, {@code widening} times as wide. */
  RecordedShape(SeededRandom random, Heart heart, double widening, double size, boolean hasP) {
    double[] beats = heart.beats().between(0, heart.seconds() - 1 / heart.rateHz());
    int b = 1 + random.below(beats.length - 2);
    this.widening = widening;
    sourceHz = heart.rateHz();
    int from =
        (int)
            ((beats[b] - Math.min(hasP ? BEFORE_SECONDS : 0.11, 0.4 * (beats[b] - beats[b - 1])))
                * sourceHz);
    int to =
        (int) ((beats[b] + Math.min(AFTER_SECONDS, 0.7 * (beats[b + 1] - beats[b]))) * sourceHz)
            + 1;
    markSeconds = beats[b] - from / sourceHz;
    double range = 0;
    for (int a = 0; a < AXES; a++) {
      double[] x =
          Samples.weightedSum(
              heart.axes().stream().map(axis -> Arrays.copyOfRange(axis, from, to)).toList(),
              random.direction(heart.axes().size()));
      double first = x[0];
      double slope = (x[x.length - 1] - first) / x.length;
      Arrays.setAll(
          x,
          i ->
              (x[i] - first - slope * i)
                  * Math.min(1, Math.min(i, x.length - 1 - i) / (FADE_SECONDS * sourceHz)));
      range += (Samples.max(x, 0, x.length) - Samples.min(x, 0, x.length)) / AXES;
      cut.add(x);
    }
    double gain = range > 0 ? size / range : 0;
    cut.replaceAll(x -> Samples.scaled(x, gain));
  }

  @Override
  public void addTo(
      List<double[]> axes, double rateHz, double seconds, double stretch, double gain) {
    double qrs = QRS_SECONDS * widening;
    for (int i = (int) Math.max(0, Math.ceil((seconds - markSeconds * widening) * rateHz));
        i < axes.get(0).length;
        i++) {
      double t = i / rateHz - seconds;
      double position =
          Math.max(
              0,
              (markSeconds + (t < qrs ? t / widening : QRS_SECONDS + (t - qrs) / stretch))
                  * sourceHz);
      int at = (int) position;
      if (at + 1 >= cut.get(0).length) {
        break;
      }
      for (int a = 0; a < AXES; a++) {
        double[] x = cut.get(a);
        axes.get(a)[i] += gain * (x[at] + (position - at) * (x[at + 1] - x[at]));
      }
    }
  }
}

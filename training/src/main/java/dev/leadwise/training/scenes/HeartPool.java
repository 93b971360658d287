package dev.leadwise.training.scenes;

import dev.leadwise.datasets.simulation.Draw;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The hearts that scenes are drawn from: recorded ones at altered speed, recorded beats set to a
 * synthetic rhythm, and wholly synthetic ones.
 */
public final class HeartPool {
  private static final double SYNTHETIC_SHARE = 0.12;
  private static final double TRANSPLANTED_SHARE = 0.3;

  /** Long recordings bring arrhythmia, and short ones bring many people. */
  private static final double LONG_SHARE = 0.55;

  private static final double LONG_SECONDS = 60;
  private static final List<Rhythm> RHYTHMS =
      Stream.concat(
              Stream.of(Rhythm.values()),
              Stream.of(
                  Rhythm.SINUS, Rhythm.WIDE, Rhythm.ECTOPIC, Rhythm.ECTOPIC, Rhythm.AF_ECTOPIC))
          .toList();

  /** From this rate on, wide beats may well be a ventricular tachycardia. */
  private static final double TACHYCARDIA_BPM = 110;

  /** Of newborns and fetuses, whose every wave is shorter than an adult's. */
  private static final double SMALL_HEART_SHARE = 0.11;

  private final List<SceneHeart> longOnes;
  private final List<SceneHeart> shortOnes;

  public HeartPool(List<SceneHeart> donors) {
    longOnes = donors.stream().filter(d -> d.signal().seconds() >= LONG_SECONDS).toList();
    shortOnes = donors.stream().filter(d -> d.signal().seconds() < LONG_SECONDS).toList();
  }

  /** An excerpt of that many samples. Where a short recording runs out, its beats are unmarked. */
  SceneHeart draw(Draw draw, int count) {
    return draw.chance(SMALL_HEART_SHARE)
        ? quickened(draw, count, draw.uniform(110, 235), 3.6)
        : adult(draw, count);
  }

  /** One lead of a heart that is faster than any human's, such as a rodent's. */
  double[] tooFast(Draw draw, int count) {
    List<double[]> axes = quickened(draw, count, draw.uniform(350, 700), 20).signal().axes();
    return Samples.weightedSum(axes, draw.direction(axes.size()));
  }

  /** A resting adult's heart, played so much faster that it has about that rate. */
  private SceneHeart quickened(Draw draw, int count, double bpm, double mostSpeed) {
    if (!longOnes.isEmpty() && draw.chance(0.6)) {
      SceneHeart donor = draw.oneOf(longOnes);
      double speed = bpm / HeartRate.of(donor.signal().beats().seconds());
      return excerpt(draw, donor, count, Math.min(speed, mostSpeed));
    }
    double restingBpm = draw.uniform(55, 100);
    double speed = Math.min(bpm / restingBpm, mostSpeed);
    Rhythm rhythm = draw.chance(0.85) ? Rhythm.SINUS : Rhythm.ECTOPIC;
    double seconds = speed * count / Window.RATE_HZ + 1;
    SceneHeart slow =
        (longOnes.isEmpty() && shortOnes.isEmpty()) || draw.chance(0.2)
            ? synthetic(draw, rhythm, restingBpm, seconds)
            : transplanted(draw, recorded(draw), rhythm, restingBpm, seconds);
    return excerpt(draw, slow, count, speed);
  }

  private SceneHeart adult(Draw draw, int count) {
    double source = longOnes.isEmpty() && shortOnes.isEmpty() ? 0 : draw.uniform(0, 1);
    double seconds = (double) count / Window.RATE_HZ;
    Rhythm rhythm = draw.oneOf(RHYTHMS);
    double bpm =
        rhythm == Rhythm.SINUS || rhythm == Rhythm.WIDE
            ? (draw.chance(0.3) ? draw.uniform(110, 240) : draw.logUniform(24, 255))
            : rhythm.fibrillates() ? draw.uniform(45, 170) : draw.uniform(40, 125);
    if (source < SYNTHETIC_SHARE) {
      return synthetic(draw, rhythm, bpm, seconds);
    }
    SceneHeart donor = recorded(draw);
    return source < SYNTHETIC_SHARE + TRANSPLANTED_SHARE
        ? transplanted(draw, donor, rhythm, bpm, seconds)
        : excerpt(draw, donor, count, draw.logUniform(0.72, 1.45));
  }

  private static SceneHeart synthetic(Draw draw, Rhythm rhythm, double bpm, double seconds) {
    return new SceneHeart(
        SyntheticHeart.create(draw, rhythm, bpm, seconds, Window.RATE_HZ),
        "synthetic " + draw.below(20),
        ventricular(rhythm, bpm));
  }

  private SceneHeart transplanted(
      Draw draw, SceneHeart donor, Rhythm rhythm, double bpm, double seconds) {
    Iterator<Heart> hearts =
        Stream.iterate(donor, previous -> recorded(draw)).map(SceneHeart::signal).iterator();
    return new SceneHeart(
        SyntheticHeart.transplanted(draw, rhythm, bpm, seconds, Window.RATE_HZ, hearts::next),
        donor.subject(),
        ventricular(rhythm, bpm));
  }

  private static DoubleUnaryOperator ventricular(Rhythm rhythm, double bpm) {
    return seconds -> rhythm == Rhythm.WIDE && bpm >= TACHYCARDIA_BPM ? Double.NaN : 0;
  }

  private SceneHeart recorded(Draw draw) {
    return draw.oneOf(
        shortOnes.isEmpty() || (!longOnes.isEmpty() && draw.chance(LONG_SHARE))
            ? longOnes
            : shortOnes);
  }

  private static SceneHeart excerpt(Draw draw, SceneHeart donor, int count, double speed) {
    Heart heart = donor.signal();
    double spare = heart.axes().get(0).length - speed * count;
    double first = spare > 0 ? eventful(draw, heart, spare, speed * count) : spare / 2;
    List<double[]> axes = new ArrayList<>(heart.axes());
    while (axes.size() > 3) {
      axes.remove(draw.below(axes.size()));
    }
    return donor.excerpt(axes, first, speed, count);
  }

  /** Of two random starts, the one with the less even rhythm, since ectopic beats are rare. */
  private static double eventful(Draw draw, Heart heart, double spare, double length) {
    ToDoubleFunction<Double> unevenness =
        first -> {
          double[] t =
              heart.beats().between(first / Window.RATE_HZ, (first + length) / Window.RATE_HZ);
          return IntStream.range(2, t.length)
              .mapToDouble(b -> Math.abs(t[b] - 2 * t[b - 1] + t[b - 2]))
              .sum();
        };
    return Collections.max(
        List.of(draw.uniform(0, spare), draw.uniform(0, spare)),
        Comparator.comparingDouble(unevenness));
  }
}

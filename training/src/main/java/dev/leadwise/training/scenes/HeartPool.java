package dev.leadwise.training.scenes;

import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.features.beats.HeartRate;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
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
  private static final double SMALL_HEART_SHARE = 0.13;

  /**
   * Of adults: hearts with ventricular beats of forms that are easily taken for T waves or noise.
   */
  private static final double ECTOPY_SHARE = 0.17;

  private static final double RECORDED_ECTOPY_SHARE = 0.65;

  private final EctopicBeats ectopics;
  private final List<SceneHeart> longOnes;
  private final List<SceneHeart> shortOnes;

  public HeartPool(List<SceneHeart> donors) {
    longOnes = donors.stream().filter(d -> d.signal().seconds() >= LONG_SECONDS).toList();
    shortOnes = donors.stream().filter(d -> d.signal().seconds() < LONG_SECONDS).toList();
    ectopics = new EctopicBeats(longOnes);
  }

  /** An excerpt of that many samples. Where a short recording runs out, its beats are unmarked. */
  SceneHeart draw(SeededRandom random, int count) {
    return random.chance(SMALL_HEART_SHARE)
        ? quickened(random, count, random.uniform(110, 255), 4)
        : random.chance(ECTOPY_SHARE) ? withEctopy(random, count) : adult(random, count);
  }

  /** One lead of a heart that is faster than any human's, such as a rodent's. */
  double[] tooFast(SeededRandom random, int count) {
    List<double[]> axes = quickened(random, count, random.uniform(350, 700), 20).signal().axes();
    return Samples.weightedSum(axes, random.direction(axes.size()));
  }

  /** A resting adult's heart, played so much faster that it has about that rate. */
  private SceneHeart quickened(SeededRandom random, int count, double bpm, double mostSpeed) {
    if (!longOnes.isEmpty() && random.chance(0.6)) {
      SceneHeart donor = random.oneOf(longOnes);
      double speed = bpm / HeartRate.of(donor.signal().beats().seconds());
      return excerpt(random, donor, count, Math.min(speed, mostSpeed));
    }
    double restingBpm = random.uniform(55, 100);
    double speed = Math.min(bpm / restingBpm, mostSpeed);
    Rhythm rhythm = random.chance(0.85) ? Rhythm.SINUS : Rhythm.ECTOPIC;
    double seconds = speed * count / Window.RATE_HZ + 1;
    SceneHeart slow =
        (longOnes.isEmpty() && shortOnes.isEmpty()) || random.chance(0.2)
            ? synthetic(random, rhythm, restingBpm, seconds)
            : transplanted(random, recorded(random), rhythm, restingBpm, seconds);
    return excerpt(random, slow, count, speed);
  }

  private SceneHeart adult(SeededRandom random, int count) {
    double source = longOnes.isEmpty() && shortOnes.isEmpty() ? 0 : random.uniform(0, 1);
    double seconds = (double) count / Window.RATE_HZ;
    Rhythm rhythm = random.oneOf(RHYTHMS);
    double bpm =
        rhythm == Rhythm.SINUS || rhythm == Rhythm.WIDE
            ? (random.chance(0.3) ? random.uniform(110, 240) : random.logUniform(24, 255))
            : rhythm.fibrillates() ? random.uniform(45, 170) : random.uniform(40, 125);
    if (source < SYNTHETIC_SHARE) {
      return synthetic(random, rhythm, bpm, seconds);
    }
    SceneHeart donor = recorded(random);
    return source < SYNTHETIC_SHARE + TRANSPLANTED_SHARE
        ? transplanted(random, donor, rhythm, bpm, seconds)
        : excerpt(random, donor, count, random.logUniform(0.72, 1.45));
  }

  private SceneHeart withEctopy(SeededRandom random, int count) {
    Rhythm rhythm = random.chance(0.6) ? Rhythm.ECTOPIC : Rhythm.AF_ECTOPIC;
    double bpm = random.uniform(48, 130);
    double seconds = (double) count / Window.RATE_HZ;
    Supplier<Optional<Heart>> ectopic =
        () ->
            !ectopics.isEmpty() && random.chance(RECORDED_ECTOPY_SHARE)
                ? Optional.of(ectopics.draw(random))
                : Optional.empty();
    Optional<SceneHeart> donor =
        (longOnes.isEmpty() && shortOnes.isEmpty()) || random.chance(0.1)
            ? Optional.empty()
            : Optional.of(recorded(random));
    return new SceneHeart(
        SyntheticHeart.withEctopy(
            random, rhythm, bpm, seconds, Window.RATE_HZ, donor.map(SceneHeart::signal), ectopic),
        donor.map(SceneHeart::subject).orElseGet(() -> "synthetic " + random.below(20)));
  }

  private static SceneHeart synthetic(
      SeededRandom random, Rhythm rhythm, double bpm, double seconds) {
    return new SceneHeart(
        SyntheticHeart.create(random, rhythm, bpm, seconds, Window.RATE_HZ),
        "synthetic " + random.below(20),
        ventricular(rhythm, bpm));
  }

  private SceneHeart transplanted(
      SeededRandom random, SceneHeart donor, Rhythm rhythm, double bpm, double seconds) {
    Iterator<Heart> hearts =
        Stream.iterate(donor, previous -> recorded(random)).map(SceneHeart::signal).iterator();
    return new SceneHeart(
        SyntheticHeart.transplanted(random, rhythm, bpm, seconds, Window.RATE_HZ, hearts::next),
        donor.subject(),
        ventricular(rhythm, bpm));
  }

  private static DoubleUnaryOperator ventricular(Rhythm rhythm, double bpm) {
    return seconds -> rhythm == Rhythm.WIDE && bpm >= TACHYCARDIA_BPM ? Double.NaN : 0;
  }

  private SceneHeart recorded(SeededRandom random) {
    return random.oneOf(
        shortOnes.isEmpty() || (!longOnes.isEmpty() && random.chance(LONG_SHARE))
            ? longOnes
            : shortOnes);
  }

  private static SceneHeart excerpt(
      SeededRandom random, SceneHeart donor, int count, double speed) {
    Heart heart = donor.signal();
    double spare = heart.axes().get(0).length - speed * count;
    double first = spare > 0 ? eventful(random, heart, spare, speed * count) : spare / 2;
    List<double[]> axes = new ArrayList<>(heart.axes());
    while (axes.size() > 3) {
      axes.remove(random.below(axes.size()));
    }
    return donor.excerpt(axes, first, speed, count);
  }

  /** Of two random starts, the one with the less even rhythm, since ectopic beats are rare. */
  private static double eventful(SeededRandom random, Heart heart, double spare, double length) {
    ToDoubleFunction<Double> unevenness =
        first -> {
          double[] t =
              heart.beats().between(first / Window.RATE_HZ, (first + length) / Window.RATE_HZ);
          return IntStream.range(2, t.length)
              .mapToDouble(b -> Math.abs(t[b] - 2 * t[b - 1] + t[b - 2]))
              .sum();
        };
    return Collections.max(
        List.of(random.uniform(0, spare), random.uniform(0, spare)),
        Comparator.comparingDouble(unevenness));
  }
}

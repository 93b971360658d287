package dev.leadwise.training.scenes;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.features.signal.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The ventricular beats of recorded hearts. A reference gives only times, so they are found as the
 * early beats that look unlike their heart's usual one. Immutable.
 */
final class EctopicBeats {
  private static final double EARLY_SHARE = 0.88;
  private static final double MOST_CORRELATION = 0.7;
  private static final double QRS_REACH_SECONDS = 0.09;
  private static final int NEIGHBOURS = 5;

  /** With fewer, a heart's odd beats may well be noise or misplaced marks. */
  private static final int LEAST_OF_A_HEART = 3;

  /** For each heart that has some: that heart, with only such a beat and its two neighbours. */
  private final List<List<Heart>> byHeart;

  EctopicBeats(List<SceneHeart> donors) {
    byHeart =
        donors.stream()
            .map(donor -> of(donor.signal()))
            .filter(beats -> beats.size() >= LEAST_OF_A_HEART)
            .toList();
  }

  boolean isEmpty() {
    return byHeart.isEmpty();
  }

  /** Each person is as likely as any other, however many such beats they have. */
  Heart draw(SeededRandom random) {
    return random.oneOf(random.oneOf(byHeart));
  }

  static List<Heart> of(Heart heart) {
    double[] beats = heart.beats().between(1, heart.seconds() - 1);
    List<double[]> complexes = Arrays.stream(beats).mapToObj(t -> complex(heart, t)).toList();
    List<Heart> found = new ArrayList<>();
    if (beats.length <= 2 * NEIGHBOURS) {
      return found;
    }
    double[] usual = new double[complexes.get(0).length];
    Arrays.setAll(usual, i -> Samples.median(complexes.stream().mapToDouble(x -> x[i]).toArray()));
    for (int b = NEIGHBOURS; b < beats.length - NEIGHBOURS; b++) {
      double meanInterval = (beats[b + NEIGHBOURS] - beats[b - NEIGHBOURS]) / (2 * NEIGHBOURS);
      if (beats[b] - beats[b - 1] < EARLY_SHARE * meanInterval
          && heart.beats().covers(beats[b - 1], beats[b + 1])
          && correlation(complexes.get(b), usual) < MOST_CORRELATION) {
        found.add(
            new Heart(
                heart.axes(),
                heart.rateHz(),
                new ReferenceBeats(Arrays.copyOfRange(beats, b - 1, b + 2))));
      }
    }
    return found;
  }

  /** The samples around a mark, axis after axis, each less its mean. */
  private static double[] complex(Heart heart, double seconds) {
    int from = (int) ((seconds - QRS_REACH_SECONDS) * heart.rateHz());
    int to = from + (int) (2 * QRS_REACH_SECONDS * heart.rateHz());
    return heart.axes().stream()
        .flatMapToDouble(
            axis -> {
              double mean = Samples.mean(axis, from, to);
              return IntStream.range(from, to).mapToDouble(i -> axis[i] - mean);
            })
        .toArray();
  }

  private static double correlation(double[] a, double[] b) {
    return Samples.dot(a, b, 0, a.length)
        / Math.sqrt(Samples.dot(a, a, 0, a.length) * Samples.dot(b, b, 0, b.length));
  }
}

package dev.leadwise.training.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.models.Svm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReducedSetTest {
  private final Random random = new Random(1);
  private final List<String> notes = new ArrayList<>();

  private double[] point() {
    return DoubleStream.generate(random::nextGaussian).limit(4).toArray();
  }

  private Svm svm(double[][] vectors) {
    double[] coefficients =
        Arrays.stream(vectors)
            .mapToDouble(v -> 0.1 * Math.signum(v[0] + random.nextGaussian()))
            .toArray();
    return new Svm(
        new double[] {1, 0, 0, 0},
        new double[] {2, 1, 1, 1},
        0.02,
        0.3,
        -1,
        0.1,
        coefficients,
        vectors);
  }

  private Svm svm(int vectors) {
    return svm(Stream.generate(this::point).limit(vectors).toArray(double[][]::new));
  }

  @Test
  void aTenthOfTheVectorsGiveTheSameProbabilitiesAtNewPoints() {
    Svm full = svm(500);
    Svm reduced = ReducedSet.of(full, 50, notes::add);
    assertThat(reduced.vectors().length).isBetween(10, 50);
    for (int n = 0; n < 200; n++) {
      double[] point = point();
      assertThat(reduced.probability(point)).isCloseTo(full.probability(point), within(1e-3));
    }
    assertThat(notes)
        .singleElement()
        .asString()
        .contains("500 vectors are reduced", "more than 0.00");
  }

  @Test
  void copiesOfAVectorBecomeOne() {
    double[][] distinct = {point(), point(), point()};
    Svm full = svm(IntStream.range(0, 60).mapToObj(v -> distinct[v % 3]).toArray(double[][]::new));
    Svm reduced = ReducedSet.of(full, 10, notes::add);
    double[] point = point();
    assertThat(reduced.vectors().length).isEqualTo(3);
    assertThat(reduced.decision(point)).isCloseTo(full.decision(point), within(1e-9));
  }

  @Test
  void aSmallSvmStaysAsItIs() {
    Svm small = svm(20);
    assertThat(ReducedSet.of(small, 20, notes::add)).isSameAs(small);
    assertThat(notes).isEmpty();
  }
}

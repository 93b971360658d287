package dev.leadwise.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ClassifierTest {
  @Property(tries = 60, seed = "1")
  void itEqualsThePlainSumNearAndFar(
      @ForAll boolean paper, @ForAll long seed, @ForAll @IntRange(max = 9) int decades) {
    Classifier classifier = Model.shipped(paper ? "paper" : "default").classifier();
    Svm svm = classifier.svm();
    Random random = new Random(seed);
    double[] features = new double[svm.means().length];
    Arrays.setAll(
        features,
        f ->
            svm.means()[f]
                + svm.scales()[f] * random.nextGaussian() * Math.pow(10, decades * decades / 9.0));

    assertThat(classifier.probability(features)).isCloseTo(svm.probability(features), within(1e-9));
  }
}

package dev.leadwise.training.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.models.Svm;
import dev.leadwise.training.examples.Example;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FittingTest {
  /** Only the second of three features tells the classes apart. */
  private static List<Example> examples(int count, boolean firstIsClean) {
    Random random = new Random(1);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              boolean clean = (i % 4 == 0) == firstIsClean;
              return new Example(
                  new double[] {
                    random.nextGaussian(),
                    100 * (random.nextGaussian() + (clean ? 3 : 0)),
                    random.nextGaussian()
                  },
                  clean,
                  "s" + i % 7,
                  new Example.Origin(Path.of("a"), i, "ECG", 0, 0));
            })
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void plainProbabilitiesEqualTribuos(boolean firstIsClean) {
    List<Example> examples = examples(400, firstIsClean);
    Scaling scaling = Scaling.of(examples);
    var tribuo = new SvmFitter(3, 1, 1).train(examples.subList(0, 300), scaling, true);
    Svm plain = SvmFitter.plain(tribuo, scaling);
    for (Example example : examples) {
      double expected =
          tribuo.predict(SvmFitter.row(example, scaling)).getOutputScores().get("clean").getScore();
      assertThat(plain.probability(example.features())).isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void balancingKeepsTheSmallerClassAndAsManyDistinctOthers() {
    List<Example> examples = examples(400, true);
    List<Example> balanced = Balancer.balance(examples, 1);
    assertThat(balanced)
        .hasSize(200)
        .doesNotHaveDuplicates()
        .containsAll(examples.stream().filter(Example::clean).toList());
  }

  @Test
  void everyExampleIsHeldOutOnceAndNoSubjectIsOnBothSides() {
    List<Example> examples = examples(400, true);
    List<Fold> folds = Fold.bySubject(examples, 3, 1);
    assertThat(folds.stream().flatMap(f -> f.heldOut().stream()))
        .containsExactlyInAnyOrderElementsOf(examples);
    for (Fold fold : folds) {
      assertThat(fold.training())
          .extracting(Example::subject)
          .doesNotContainAnyElementsOf(fold.heldOut().stream().map(Example::subject).toList());
    }
  }

  @Test
  void theWrapperTakesTheTellingFeatureFirst() {
    assertThat(
            new Search(Fold.bySubject(examples(400, true), 3, 1))
                .features(new SvmFitter(3, 1, 1), share -> {}))
        .startsWith(1);
  }
}

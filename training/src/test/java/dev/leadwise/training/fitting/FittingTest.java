package dev.leadwise.training.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.models.Svm;
import dev.leadwise.training.examples.Example;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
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
                  new Example.Origin(0, i, "ECG", 0, 0));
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

  /** The same examples from a device on which the telling feature reads higher. */
  private static List<Example> shifted(List<Example> examples, double by) {
    return examples.stream()
        .map(
            e ->
                new Example(
                    new double[] {e.features()[0], e.features()[1] + by, e.features()[2]},
                    e.clean(),
                    e.subject(),
                    e.origin()))
        .toList();
  }

  private static SvmTrainer.Fit refit(Svm start, List<Example> examples) {
    return new SvmTrainer(SvmFitter.correcting(start, List.of(2.0, 0.1), 1), false, false, 3, 1)
        .fit(examples, share -> {});
  }

  @Test
  void aRefitCorrectsTheSvmForAnotherDevice() {
    Svm start = new SvmFitter(3, 1, 1).fit(examples(400, true));
    List<Example> other = shifted(examples(800, true), 150).subList(400, 800);
    List<Example> heldOut = other.subList(100, 400);
    ToLongFunction<List<Scored>> right =
        all -> all.stream().filter(s -> (s.score() >= 0.5) == s.example().clean()).count();
    assertThat(
            right.applyAsLong(
                heldOut.stream().map(e -> new Scored(e, start.probability(e.features()))).toList()))
        .isLessThan(225);
    assertThat(right.applyAsLong(refit(start, other.subList(0, 100)).score(heldOut)))
        .isGreaterThan(260);
  }

  @Test
  void aRefitOnAFewExamplesThatTeachNothingKeepsTheSvm() {
    Svm start = new SvmFitter(3, 1, 1).fit(examples(400, true));
    assertThat(refit(start, examples(460, true).subList(400, 460)).classifier().svm())
        .usingRecursiveComparison()
        .isEqualTo(start);
  }
}

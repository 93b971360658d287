package dev.leadwise.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.training.evaluation.Comparison;
import dev.leadwise.training.evaluation.SegmentCounts;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  /** Ten people with 100 segments each, whose right ones differ a little. */
  private static Comparison of(int right, int wrong, int rightAfter, int wrongAfter) {
    return Comparison.of(
        IntStream.range(0, 10)
            .mapToObj(
                n ->
                    new Comparison.Pair(
                        "person " + n,
                        new SegmentCounts(100, right, wrong, 0),
                        new SegmentCounts(100, rightAfter + (n % 2 == 0 ? 3 : -3), wrongAfter, 0)))
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "60, 1, 86, 1, BETTER",
    "0, 0, 60, 1, BETTER",
    "90, 3, 80, 0, BETTER",
    "60, 1, 61, 1, NO_DIFFERENT",
    "14, 50, 3, 1, NO_DIFFERENT",
    "0, 0, 10, 30, WORSE",
    "92, 0, 25, 0, WORSE",
    "60, 0, 70, 3, WORSE"
  })
  void theResultWeighsYieldAgainstWrongRates(
      int right, int wrong, int rightAfter, int wrongAfter, Comparison.Result result) {
    assertThat(of(right, wrong, rightAfter, wrongAfter).result()).isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource({"14, 50, 3, 1, It is of no use", "90, 3, 80, 0, It gives up some right segments"})
  void aLossOfYieldIsSaidBesideTheResult(
      int right, int wrong, int rightAfter, int wrongAfter, String caveat) {
    assertThat(of(right, wrong, rightAfter, wrongAfter).caveat().orElse("")).startsWith(caveat);
  }

  @Test
  void itGivesTheFiguresAndThenTheResult() {
    List<String> lines = of(60, 20, 90, 0).describe();

    assertThat(lines.get(0))
        .startsWith("Yield: 60% (56.9 to 63) before, 90% (")
        .contains("30 points");
    assertThat(lines.get(1))
        .startsWith("Precision: 75% (71.9 to 77.9) before, 100% (99.6 to 100) after");
    assertThat(lines.get(2))
        .isEqualTo("Better than the shipped model, on 1,000 segments of 10 held-out subjects.");
  }
}

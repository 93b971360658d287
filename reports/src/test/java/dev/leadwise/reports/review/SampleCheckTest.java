package dev.leadwise.reports.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.reports.coverage.Estimate;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SampleCheckTest {
  @Test
  void eachVerdictsErrorsAreWeightedByItsShareOfTheStudy() {
    SampleCheck check = new SampleCheck(0.8, 45, 5, 10, 40, 0, false);
    assertThat(check.agreement().text(1, "%")).isEqualTo("85% (76.7 to 90.7)");
    assertThat(check.correctedCoverage().text(1, "%")).startsWith("76% (");
  }

  @Test
  void withNoMarkOnARejectedSegmentAllOfThemMayBeClean() {
    assertThat(new SampleCheck(0.7, 200, 0, 0, 0, 0, false).correctedCoverage().text(0, "%"))
        .isEqualTo("70% (69 to 100)");
  }

  @Test
  void theIntervalHoldsTheTrueCoverageNineteenTimesInTwenty() {
    Random random = new Random(1);
    double truth = 100 * (0.8 * 0.93 + 0.2 * 0.3);
    int held = 0;
    for (int study = 0; study < 2000; study++) {
      int[] counts = new int[4];
      for (int mark = 0; mark < 100; mark++) {
        boolean usable = random.nextDouble() < 0.8;
        counts[(usable ? 0 : 2) + (random.nextDouble() < (usable ? 0.93 : 0.3) ? 0 : 1)]++;
      }
      Estimate corrected =
          new SampleCheck(0.8, counts[0], counts[1], counts[2], counts[3], 0, false)
              .correctedCoverage();
      held += corrected.low() <= truth && truth <= corrected.high() ? 1 : 0;
    }
    assertThat(held / 2000.0).isBetween(0.93, 0.98);
  }
}

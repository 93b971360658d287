package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.features.hrv.Hrv;
import dev.leadwise.features.hrv.Intervals;
import dev.leadwise.features.hrv.Tachogram;
import dev.leadwise.features.signal.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Measures how much of a window each HRV figure needs: gaps are cut at random from the reference
 * beats of the training sets, down to the least coverage at which the figure is given.
 */
@EnabledIfSystemProperty(named = "leadwise.data", matches = ".+")
class HrvCoverageTest {
  private static final Path SETS = Path.of(System.getProperty("leadwise.data", ""), "data/train");

  /** The median error in per cent, with gaps of about that length. */
  private static double error(ToDoubleFunction<Hrv> figure, double covered, double gapSeconds)
      throws IOException {
    Random random = new Random(1);
    DoubleStream.Builder errors = DoubleStream.builder();
    for (String set : List.of("holter", "two-lead")) {
      for (ReferenceSet.Member member : ReferenceSet.read(SETS.resolve(set)).members()) {
        double[] beats = member.beats().seconds();
        for (int start = 0; start + 300 < beats[beats.length - 1]; start += 300) {
          Tachogram cut = new Tachogram(beats, Intervals.differences(beats));
          double whole = figure.applyAsDouble(Hrv.withGaps(cut.within(start), 1));
          while (cut.covered(start) > covered) {
            double from = start + 300 * random.nextDouble();
            int last = cut.firstFrom(from + gapSeconds * (0.5 + random.nextDouble()));
            Arrays.fill(
                cut.intervals(), cut.firstFrom(from), Math.min(beats.length, last + 1), Double.NaN);
          }
          errors.add(
              100 * Math.abs(figure.applyAsDouble(Hrv.withGaps(cut.within(start), 1)) / whole - 1));
        }
      }
    }
    double[] all = errors.build().filter(Double::isFinite).toArray();
    assertThat(all).hasSizeGreaterThan(100);
    System.out.printf(
        "Covered %.2f, gaps of %.1f s: median %.1f%%, 90th percentile %.1f%%%n",
        covered, gapSeconds, Samples.median(all), Samples.quantile(all, 0.9));
    return Samples.median(all);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.56, 3, 15})
  void eachFigureHasASmallMedianErrorAtItsLeastCoverage(double gapSeconds) throws IOException {
    assertThat(error(Hrv::sdnnMs, Hrv.LEAST_COVERED, gapSeconds)).isLessThan(5);
    assertThat(error(Hrv::rmssdMs, Hrv.LEAST_COVERED, gapSeconds)).isLessThan(5);
    assertThat(error(Hrv::lfMs2, Hrv.LEAST_COVERED_FOR_LF, gapSeconds)).isLessThan(10);
    assertThat(error(Hrv::hfMs2, Hrv.LEAST_COVERED_FOR_HF, gapSeconds)).isLessThan(10);
  }
}

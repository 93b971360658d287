package dev.leadwise.features.hrv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.leadwise.features.signal.Samples;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HrvWithGapsTest {
  private static double[] beats(DoubleUnaryOperator interval) {
    return DoubleStream.iterate(0, t -> t < 301, t -> t + interval.applyAsDouble(t)).toArray();
  }

  private static double[] deepBreathing() {
    return beats(t -> 0.95 + 0.2 * Math.sin(2 * Math.PI * t / 10));
  }

  private static double[] twoTones() {
    return beats(
        t ->
            0.6 + 0.03 * Math.sin(2 * Math.PI * 0.1 * t) + 0.02 * Math.sin(2 * Math.PI * 0.25 * t));
  }

  private static Hrv hrv(double[] beats, DoublePredicate lost) {
    double[] intervals = Intervals.differences(beats);
    IntStream.range(0, beats.length)
        .filter(b -> lost.test(beats[b]))
        .forEach(b -> intervals[b] = Double.NaN);
    Tachogram tachogram = new Tachogram(beats, intervals);
    return Hrv.withGaps(tachogram.within(0), tachogram.covered(0));
  }

  @Test
  void deepBreathingKeepsEveryInterval() {
    double[] beats = deepBreathing();
    double[] all = Arrays.copyOfRange(Intervals.differences(beats), 1, beats.length);
    assertThat(Hrv.of(beats).excludedShare()).as("by the fixed limit").isPositive();
    assertThat(hrv(beats, t -> false).excludedShare()).isZero();
    assertThat(hrv(beats, t -> false).sdnnMs())
        .isCloseTo(1000 * Math.sqrt(Samples.variance(all)), withinPercentage(1));
  }

  @Test
  void anEctopicBeatStaysOutOfDeepBreathing() {
    double[] beats = deepBreathing();
    Hrv without = hrv(beats, t -> false);
    IntStream.range(1, 11)
        .forEach(n -> beats[29 * n] -= 0.35 * (beats[29 * n] - beats[29 * n - 1]));
    assertThat(hrv(beats, t -> false).excludedShare()).isBetween(0.05, 0.08);
    assertThat(hrv(beats, t -> false).rmssdMs()).isCloseTo(without.rmssdMs(), withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void frequentEctopicBeatsDoNotWidenTheLimit(int every) {
    double[] beats = twoTones();
    IntStream.range(1, beats.length).filter(b -> b % every == 0).forEach(b -> beats[b] -= 0.2);
    assertThat(hrv(beats, t -> false).sdnnMs()).isNaN();
  }

  @Test
  void fibrillationGivesNoValues() {
    Random random = new Random(1);
    assertThat(hrv(beats(t -> random.nextDouble(0.4, 1.1)), t -> false).sdnnMs()).isNaN();
  }

  @Test
  void eachFigureIsGivenAsFarAsTheIntervalsCoverTheWindow() {
    Hrv whole = hrv(twoTones(), t -> false);
    Hrv little = hrv(twoTones(), t -> t % 47 < 2);
    assertThat(little.lfMs2()).isCloseTo(whole.lfMs2(), withinPercentage(10));
    assertThat(little.hfMs2()).isCloseTo(whole.hfMs2(), withinPercentage(10));
    Hrv more = hrv(twoTones(), t -> t % 47 < 12);
    assertThat(more.sdnnMs()).isCloseTo(whole.sdnnMs(), withinPercentage(3));
    assertThat(more.rmssdMs()).isCloseTo(whole.rmssdMs(), withinPercentage(3));
    assertThat(new double[] {more.lfMs2(), more.hfMs2()}).containsOnly(Double.NaN);
    assertThat(hrv(twoTones(), t -> t % 47 < 20).sdnnMs()).isNaN();
  }

  @Test
  void anIntervalCountsForItsPartWithinTheWindow() {
    double[] intervals = {Double.NaN, 20, Double.NaN, 30, 40};
    assertThat(new Tachogram(new double[] {50, 70, 300, 330, 370}, intervals).covered(60))
        .isCloseTo((10 + 30 + 30) / 300.0, within(1e-12));
  }
}

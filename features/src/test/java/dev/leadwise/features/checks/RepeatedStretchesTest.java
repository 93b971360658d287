package dev.leadwise.features.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.signal.RawWindow;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatedStretchesTest {
  private final Random random = new Random(1);
  private final double[] x = new double[24 * 250];

  RepeatedStretchesTest() {
    Arrays.setAll(x, i -> Math.rint(20 * random.nextGaussian()));
  }

  private SignalCheck check() {
    return SignalCheck.of(new RawWindow(x, 250, -7, 7 * 250, 17 * 250));
  }

  private void repeat(int from, int to, int period) {
    for (int i = from; i < to; i++) {
      x[i] = x[i - period];
    }
  }

  @ParameterizedTest
  @CsvSource({"16, 16", "20, 20", "73, 73", "73, 219", "250, 3000", "2048, 3000"})
  void everyCopyButTheFirstIsMissing(int period, int length) {
    repeat(3000, 3000 + length, period);
    SignalCheck check = check();
    assertThat(check.fault()).isEqualTo(Fault.MISSING);
    assertThat(check.repeats()).isTrue();
    assertThat(check.onlyStretches()).isTrue();
    assertThat(check.stretches()).hasSize(1);
    assertThat(check.stretches().get(0).fromSeconds()).isCloseTo(5, within(0.005));
    assertThat(check.stretches().get(0).toSeconds()).isCloseTo(5 + length / 250.0, within(0.005));
  }

  @Test
  void aWindowWithinAFreezeHoldsNoOriginal() {
    repeat(256, x.length, 256);
    assertThat(check().stretches()).containsExactly(new DeadStretch(-7, 17, Fault.MISSING));
    assertThat(check().onlyStretches()).isFalse();
  }

  @Test
  void aRepeatInTheMarginIsListedAndLeavesTheSegmentAlone() {
    repeat(500, 573, 73);
    assertThat(check().stretches()).hasSize(1);
    assertThat(check().fault()).isNull();
    assertThat(check().repeats()).isFalse();
  }

  @Test
  void theRipplesOfASmoothedConverterAreNoRepeat() {
    for (int i = 3000; i < 3060; i++) {
      x[i] = Math.rint(100 * Math.sin(2 * Math.PI * i / 20)) / 100;
    }
    assertThat(check().stretches()).isEmpty();
  }

  @Test
  void aSquareWaveIsNoRepeat() {
    Arrays.setAll(x, i -> i / 25 % 2);
    assertThat(check().repeats()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 1, 2})
  void evenBeatsAndHumOnACoarseConverterAreNoRepeat(double noiseSteps) {
    Arrays.setAll(
        x,
        i ->
            Math.rint(
                100 * Math.exp(-Math.pow((i % 250 - 100) / 4.0, 2))
                    + 10 * Math.sin(2 * Math.PI * 60 * i / 250)
                    + noiseSteps * random.nextGaussian()));
    assertThat(check().stretches()).isEmpty();
  }
}

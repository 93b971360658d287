package dev.leadwise.features.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditioningTest {
  private static double[] sine(double hz, double rateHz) {
    return IntStream.range(0, (int) (12 * rateHz))
        .mapToDouble(i -> Math.sin(2 * Math.PI * hz * i / rateHz))
        .toArray();
  }

  private static double[] middle(double[] x) {
    return Arrays.copyOfRange(x, 4 * 256, 8 * 256);
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 130, 250, 255.9997, 256, 360, 1000, 2048})
  void resamplingKeepsSizeAndTime(double rateHz) {
    assertThat(middle(new Resampler(rateHz, 256).apply(sine(24, rateHz))))
        .containsExactly(middle(sine(24, 256)), within(2e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {240, 250, 266, 500, 1010})
  void whatWouldFoldIntoTheBandIsRemoved(double hz) {
    assertThat(Samples.largest(new Resampler(2048, 256).apply(sine(hz, 2048)), 1024, 2048))
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0", "3, 0.5", "10, 1", "25, 0.5", "60, 0"})
  void theBandPassHasItsGainAndNoDelay(double hz, double gain) {
    double[] x = sine(hz, 256);
    assertThat(middle(BandPass.ECG.apply(x)))
        .containsExactly(middle(Samples.scaled(x, gain)), within(1e-3));
  }

  @Test
  void windowsThatAreFilteredSideBySideGetTheBitsThatEachGetsAlone() {
    Random random = new Random(1);
    for (int count = 1; count <= 7; count++) {
      List<double[]> windows =
          Stream.generate(() -> random.doubles(Window.SAMPLES).toArray()).limit(count).toList();
      List<Bands> together = Bands.of(windows);
      for (int c = 0; c < count; c++) {
        assertThat(together.get(c).analysis()).isEqualTo(Bands.of(windows.get(c)).analysis());
        assertThat(together.get(c).wide()).isEqualTo(Bands.of(windows.get(c)).wide());
      }
    }
  }
}

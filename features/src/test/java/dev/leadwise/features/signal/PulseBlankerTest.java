package dev.leadwise.features.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PulseBlankerTest {
  /** QRS complexes of size 1 and that SD, once a second, for four seconds. */
  private static double[] beats(double rateHz, double deviationSeconds) {
    Random random = new Random(1);
    return IntStream.range(0, (int) (4 * rateHz))
        .mapToDouble(
            i ->
                Math.exp(-Math.pow((i / rateHz % 1 - 0.5) / deviationSeconds, 2) / 2)
                    + 0.003 * random.nextGaussian())
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"250, 1, 5", "250, 3, -0.8", "250, 12, 2", "1000, 2, 30", "1000, 50, -3"})
  void aPulseIsBridged(double rateHz, int samples, double size) {
    double[] clean = beats(rateHz, 0.01);
    double[] spoilt = clean.clone();
    IntStream.range(0, samples).forEach(i -> spoilt[(int) (2 * rateHz) + i] += size);
    assertThat(PulseBlanker.apply(spoilt, rateHz)).containsExactly(clean, within(0.02));
  }

  @ParameterizedTest
  @CsvSource({"125, 0.005", "200, 0.005", "250, 0.005", "360, 0.004", "1000, 0.004"})
  void theNarrowestQrsComplexStays(double rateHz, double deviationSeconds) {
    double[] clean = beats(rateHz, deviationSeconds);
    assertThat(PulseBlanker.apply(clean, rateHz)).isSameAs(clean);
  }
}

package dev.leadwise.features.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WideBandTest {
  @ParameterizedTest
  @CsvSource({"0.1, 0", "0.67, 0.5", "2, 1", "10, 1", "40, 0.49", "50, 0", "60, 0"})
  void aSineKeepsItsPhaseAndGetsTheButterworthGain(double hz, double gain) {
    double[] sine =
        IntStream.range(0, Window.SAMPLES)
            .mapToDouble(i -> Math.sin(2 * Math.PI * hz * i / Window.RATE_HZ))
            .toArray();
    assertThat(Window.segment(WideBand.apply(sine)))
        .containsExactly(Window.segment(Samples.scaled(sine, gain)), within(0.02));
  }
}

package dev.leadwise.features.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.features.signal.RawWindow;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalCheckTest {
  private final double[] x = new Random(1).doubles(24 * 250).map(value -> 500 + value).toArray();

  private SignalCheck with(double fromSeconds, double toSeconds, double value) {
    Arrays.fill(x, (int) ((7 + fromSeconds) * 250), (int) ((7 + toSeconds) * 250), value);
    return SignalCheck.of(new RawWindow(x, 250, -7, 7 * 250, 17 * 250));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 2.1, NaN, MISSING",
    "-7, 17, 3, FLAT",
    "4, 5, 500.5, FLAT",
    "4, 4.5, 0, FLAT",
    "4, 4.2, 1500, CLIPPED",
    "9.5, 12, -1500, CLIPPED"
  })
  void aDeadStretchIsNamed(double from, double to, double value, Fault fault) {
    assertThat(with(from, to, value).fault()).isEqualTo(fault);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 0, 1500})
  void aFaultInTheMarginLeavesTheSegmentAloneAndMakesNoStep(double value) {
    SignalCheck check = with(-5, 0, value);
    assertThat(check.fault()).isNull();
    assertThat(Arrays.stream(check.bridged())).allMatch(v -> v >= 500 && v <= 501);
  }

  @Test
  void aConverterThatOnlyFlickersIsFlat() {
    Arrays.setAll(x, i -> Math.rint(3 * (x[i] - 500.5)));
    assertThat(with(0, 0, 0).fault()).isEqualTo(Fault.FLAT);
  }

  @Test
  void everyDeadStretchIsListedInOrder() {
    with(6, 8, 1500);
    with(3, 3.02, Double.NaN);
    SignalCheck check = with(-2, -1, 500.5);
    assertThat(check.stretches())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 0.005, Double.class)
        .isEqualTo(
            List.of(
                new DeadStretch(-2, -1, Fault.FLAT),
                new DeadStretch(3, 3.02, Fault.MISSING),
                new DeadStretch(6, 8, Fault.CLIPPED)));
    assertThat(check.onlyStretches()).isTrue();
  }

  @Test
  void manyShortVisitsToARailAreAFaultBeyondAnyStretch() {
    IntStream.range(0, 20).forEach(half -> with(half / 2.0, half / 2.0 + 0.08, 1500));
    SignalCheck check = with(3.2, 3.4, Double.NaN);
    assertThat(check.fault()).isEqualTo(Fault.MISSING);
    assertThat(check.onlyStretches()).isFalse();
  }

  @Test
  void aShortLossIsBridged() {
    assertThat(with(3, 3.03, Double.NaN).fault()).isNull();
  }

  @Test
  void theClippedTopOfAQrsComplexIsNoFault() {
    IntStream.range(0, 9).forEach(second -> with(second, second + 0.02, 1500));
    assertThat(with(9, 9.02, 1500).fault()).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "0.4, 0.8, 0",
    "0.4, 0.8, 0.001",
    "3, 0.8, 0.001",
    "3, 0.05, 0.01",
    "0.4, 0.05, 0.01"
  })
  void aLossThatALoggerBridgedWithALineIsMissing(double seconds, double rise, double step) {
    int length = (int) (seconds * 250);
    for (int from = 2000; from < 4000; from += length + 200) {
      for (int i = 0; i <= length; i++) {
        x[from + i] = 500.1 + rise * i / length;
      }
    }
    Arrays.setAll(x, i -> step == 0 ? (float) x[i] : step * Math.rint(x[i] / step));
    assertThat(with(0, 0, 0).fault()).isEqualTo(Fault.MISSING);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.005, 0.02})
  void aSmoothBaselineBetweenSlowBeatsIsNoLoss(double step) {
    Arrays.setAll(
        x,
        i ->
            step
                * Math.rint(
                    (Math.exp(-Math.pow((i % 300 - 150) / 4.0, 2))
                            + 0.3 * Math.exp(-Math.pow((i % 300 - 220) / 15.0, 2))
                            + 0.05 * Math.sin(i / 160.0))
                        / step));
    assertThat(with(0, 0, 0).fault()).isNotEqualTo(Fault.MISSING);
  }
}

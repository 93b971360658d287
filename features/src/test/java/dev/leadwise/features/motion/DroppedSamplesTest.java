package dev.leadwise.features.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.signal.RawWindow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DroppedSamplesTest {
  /** Ten seconds at 50 Hz of a swing at 2 Hz around 1 g, whose first samples are lost. */
  private static RawWindow axis(double swingG, int lost) {
    double[] samples = new double[500];
    Arrays.setAll(
        samples, i -> i < lost ? Double.NaN : 1 + swingG * Math.sin(2 * Math.PI * i / 25));
    return new RawWindow(samples, 50, 0, 0, 500);
  }

  private static double[] beats(double intervalSeconds) {
    return IntStream.range(0, (int) (10 / intervalSeconds))
        .mapToDouble(i -> i * intervalSeconds)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 25, 200, 300, 500})
  void aLossOnOneAxisNeitherHidesMotionNorMakesIt(int lost) {
    assertThat(MotionPower.of(List.of(axis(0, lost), axis(0.4, 0)))).isCloseTo(0.08, within(1e-9));
    assertThat(MotionPower.of(List.of(axis(0, 0), axis(0, lost)))).isZero();
  }

  @Test
  void withEveryAxisDeadThePowerIsUnknown() {
    assertThat(MotionPower.of(List.of(axis(0.4, 300), axis(0.4, 500)))).isNaN();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 25, 200})
  void footfallsAreFoundInTheSamplesThatAreLeft(int lost) {
    List<RawWindow> axes = List.of(axis(0.4, lost), axis(0.4, 500));
    assertThat(Cadence.isLocked(beats(0.5), axes)).isTrue();
    assertThat(Cadence.isLocked(beats(0.62), axes)).isFalse();
  }
}

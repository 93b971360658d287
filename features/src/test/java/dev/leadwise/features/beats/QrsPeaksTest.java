package dev.leadwise.features.beats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class QrsPeaksTest {
  @Test
  void aMarkMovesToThePeakWhateverTheGainAndPolarity() {
    double[] window = new double[Window.SAMPLES];
    Arrays.setAll(window, i -> Math.exp(-Math.pow((Window.seconds(i) - 5) / 0.012, 2)));
    assertThat(
            QrsPeaks.near(new double[] {5.015, 8}, List.of(window, Samples.scaled(window, -1e4))))
        .containsExactly(new double[] {5, 8}, within(0.001));
  }
}

package dev.leadwise.features.signal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassbandTest {
  /** Biphasic QRS complexes, which have the least slow power of any, with a T wave of that size. */
  private static double[] beats(double tSize) {
    double[] x = new double[Window.SAMPLES];
    for (int i = 0; i < x.length; i++) {
      double t = (double) i / Window.RATE_HZ % 0.8 - 0.2;
      x[i] =
          -t / 0.012 * Math.exp(-t * t / (2 * 0.012 * 0.012))
              + tSize * Math.exp(-Math.pow((t - 0.28) / 0.05, 2) / 2);
    }
    return x;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.08, 0.3, 1})
  void evenALowTWaveIsToldFromAFrontEndThatPassesNone(double tSize) {
    assertThat(Passband.lacksSlowWaves(Bands.of(beats(tSize)))).isFalse();
    double[] narrow = new BandPass(8, 20, Window.RATE_HZ).apply(beats(tSize));
    assertThat(Passband.lacksSlowWaves(Bands.of(narrow))).isTrue();
  }
}

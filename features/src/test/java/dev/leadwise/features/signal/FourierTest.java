package dev.leadwise.features.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.kernels.Complex;
import java.util.Random;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FourierTest {
  @ParameterizedTest
  @ValueSource(ints = {320, 640, 1280, 2560})
  void itEqualsJTransforms(int points) {
    double[] x = new Random(1).doubles(2L * points, -1, 1).toArray();

    Complex found = new Fourier(points).ofReal(x, 0, x.length);

    new DoubleFFT_1D(x.length).realForward(x);
    assertThat(
            IntStream.range(0, x.length)
                .mapToDouble(i -> (i % 2 == 0 ? found.re() : found.im())[i / 2])
                .toArray())
        .containsExactly(x, within(1e-11));
  }
}

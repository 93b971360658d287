package dev.leadwise.features.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.kernels.Complex;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FourierTest {
  @Test
  void theLowBinsAreThoseOfTheWholeTransform() {
    double[] x = DoubleStream.generate(new Random(1)::nextGaussian).limit(1280).toArray();
    Complex whole = new Fourier(640).ofReal(x, 0, x.length);
    Complex low = new Fourier(640).lowBinsOfReal(x, 0, x.length, 100);
    assertThat(low.re()).startsWith(Arrays.copyOf(whole.re(), 101));
    assertThat(low.im()).startsWith(Arrays.copyOf(whole.im(), 101));
  }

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

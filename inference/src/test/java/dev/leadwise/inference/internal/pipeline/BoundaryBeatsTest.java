package dev.leadwise.inference.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundaryBeatsTest {
  private static Verdict verdict(double start, double... beats) {
    ChannelVerdict channel = new ChannelVerdict("ECG", null, 1, 60);
    return new Verdict(
        start,
        start + 10,
        null,
        channel,
        List.of(channel),
        Double.NaN,
        beats,
        new double[0],
        List::of);
  }

  @ParameterizedTest
  @CsvSource({"9.98, 10.02", "10.02, 9.98", "9.97, 9.99", "10.01, 10.03"})
  void aBeatOnTheBoundaryIsCountedOnceWhereverTwoChannelsMarkIt(double first, double second) {
    BoundaryBeats stitcher = new BoundaryBeats();
    List<Verdict> stitched =
        List.of(
            stitcher.stitch(verdict(0, 8, 9, first, 11)),
            stitcher.stitch(verdict(10, 9, second, 11, 12, 20.5)));
    assertThat(Signals.beats(stitched))
        .containsExactly(new double[] {8, 9, 10, 11, 12}, within(0.031));
    assertThat(Arrays.stream(stitched.get(0).beatSeconds())).allMatch(t -> t < 10);
    assertThat(Arrays.stream(stitched.get(1).beatSeconds())).allMatch(t -> t >= 10);
  }
}

package dev.leadwise.inference.internal.verdicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.beats.WindowBeats;
import dev.leadwise.inference.internal.candidates.ChannelVerdict;
import dev.leadwise.inference.internal.pipeline.Signals;
import dev.leadwise.inference.internal.selection.SelectedBy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundaryBeatsTest {
  private static Draft verdict(double start, double... beats) {
    ChannelVerdict channel = new ChannelVerdict("ECG", null, 1, 60, 20, Grade.BEATS, 0);
    Verdict verdict =
        new Verdict(
            start,
            start + 10,
            null,
            Grade.BEATS,
            null,
            channel,
            SelectedBy.BEST_GRADE,
            List.of(channel),
            Double.NaN,
            Beats.NONE,
            Beats.NONE,
            new double[0],
            InputWarnings.Signs.NONE,
            List::of);
    return new Draft(
        verdict,
        WindowBeats.unbroken(Arrays.stream(beats).map(t -> t - start).toArray()),
        null,
        true);
  }

  private static Draft smooth(Draft draft, boolean wholeAfterLast, boolean listed) {
    return new Draft(
        draft.verdict(),
        new WindowBeats(draft.beats().beats(), wholeAfterLast, WindowBeats.Joint.SMOOTH),
        null,
        listed);
  }

  private static double[] everySecond(int from, double offset) {
    return IntStream.rangeClosed(from - 1, from + 10).mapToDouble(t -> t + offset).toArray();
  }

  @Test
  void marksThatTwoWindowsPutApartDoNotJump() {
    BoundaryBeats boundaries = new BoundaryBeats();
    boundaries.stitch(smooth(verdict(0, everySecond(0, 0.5)), true, true));
    Verdict later = boundaries.stitch(smooth(verdict(10, everySecond(10, 0.512)), true, true));
    assertThat(later.intervalSeconds()).hasSize(10).containsOnly(new double[] {1}, within(0.0015));
    assertThat(later.beatSeconds()[9]).isCloseTo(19.512, within(1e-9));
  }

  @Test
  void noIntervalCrossesABoundaryWhereTheEarlierSegmentMayLackABeat() {
    BoundaryBeats boundaries = new BoundaryBeats();
    boundaries.stitch(smooth(verdict(0, 7, 8), false, true));
    assertThat(boundaries.stitch(smooth(verdict(10, 11.5, 12.5), true, true)).intervalSeconds())
        .containsExactly(Double.NaN, 1);
  }

  @Test
  void anIntervalFromABeatThatIsNotListedIsKnownButNotListed() {
    BoundaryBeats boundaries = new BoundaryBeats();
    assertThat(boundaries.stitch(smooth(verdict(0, 8.5, 9.5), true, false)).beatSeconds())
        .isEmpty();
    Verdict later = boundaries.stitch(smooth(verdict(10, 9.5, 10.5, 11.5), true, true));
    assertThat(later.intervalSeconds()).containsExactly(Double.NaN, 1);
    assertThat(later.beats().intervals()).containsExactly(1, 1);
  }

  @ParameterizedTest
  @CsvSource({"9.98, 10.02", "10.02, 9.98", "9.97, 9.99", "10.01, 10.03"})
  void aBeatOnTheBoundaryIsCountedOnceWhereverTwoChannelsMarkIt(double first, double second) {
    BoundaryBeats boundaryBeats = new BoundaryBeats();
    List<Verdict> stitched =
        List.of(
            boundaryBeats.stitch(verdict(0, 8, 9, first, 11)),
            boundaryBeats.stitch(verdict(10, 9, second, 11, 12, 20.5)));
    assertThat(Signals.beats(stitched))
        .containsExactly(new double[] {8, 9, 10, 11, 12}, within(0.031));
    assertThat(Arrays.stream(stitched.get(0).beatSeconds())).allMatch(t -> t < 10);
    assertThat(Arrays.stream(stitched.get(1).beatSeconds())).allMatch(t -> t >= 10);
  }

  @Test
  void anIntervalCrossesABoundaryOnlyBetweenNeighboursThatAgree() {
    BoundaryBeats boundaries = new BoundaryBeats();
    assertThat(boundaries.stitch(verdict(0, -0.5, 8.5, 9.5, 10.5)).intervalSeconds())
        .containsExactly(Double.NaN, 1);
    assertThat(boundaries.stitch(verdict(10, 9.5, 10.5, 19, 20.9)).intervalSeconds())
        .containsExactly(1, 8.5);
    // This segment sees a beat at 19.9 that the last one did not list.
    assertThat(boundaries.stitch(verdict(20, 19, 19.9, 20.9, 21.9)).intervalSeconds()[0]).isNaN();
  }
}

package dev.leadwise.features.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.beats.BeatProbability;
import dev.leadwise.features.beats.BeatProbability.Peak;
import dev.leadwise.features.beats.Detection;
import dev.leadwise.features.beats.Shapes;
import dev.leadwise.features.checks.DeadStretch;
import dev.leadwise.features.checks.Fault;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The rules of the fusion, with witnesses and probabilities that are made up. */
class HeartBeatsTest {
  private static final double[] EVERY_SECOND =
      IntStream.rangeClosed(-1, 10).mapToDouble(second -> second + 0.5).toArray();
  private static final int SUREST = BeatProposals.FEATURES.indexOf("surest_confidence");

  /** A quiet lead with a spike of that size and a sure peak at each time where the size is 1. */
  private static Witness lead(IntToDoubleFunction size, DeadStretch... losses) {
    double[] window = new double[Window.SAMPLES];
    List<Peak> peaks = new ArrayList<>();
    for (int b = 0; b < EVERY_SECOND.length; b++) {
      for (int lag = -10; lag <= 10; lag++) {
        window[Window.index(EVERY_SECOND[b]) + lag] =
            size.applyAsDouble(b) * Math.exp(-lag * lag / 18.0);
      }
      if (size.applyAsDouble(b) == 1) {
        peaks.add(new Peak(EVERY_SECOND[b], 1));
      }
    }
    double[] seconds = peaks.stream().mapToDouble(Peak::seconds).toArray();
    double[] quiet = new double[Detection.Evidence.STEPS];
    return new Witness(
        new Bands(window, () -> window),
        new Detection(
            seconds,
            new Detection.Evidence(
                Peak.confidencesInSegment(peaks),
                new double[0],
                quiet,
                quiet,
                quiet,
                new Shapes(window, seconds),
                new BeatProbability(new double[0], 0),
                new BeatProbability.Peaks(peaks, List.of()))),
        List.of(losses),
        true);
  }

  /**
   * By a stub that believes the surest witness at 0.99, finds every gap empty, and gives the list
   * 0.95.
   */
  private static HeartBeats fused(Witness... witnesses) {
    List<Witness> all = List.of(witnesses);
    return new HeartBeats(
        all,
        new BeatProposals(all).list(features -> features[SUREST] > 0 ? 0.99 : 0),
        gap -> 1,
        list -> 0.95);
  }

  private static DeadStretch lost(double from, double to) {
    return new DeadStretch(from, to, Fault.MISSING);
  }

  @Test
  void aBeatThatOneLeadShowsIsListedOnceAndTheOthersHideIt() {
    Witness whole = lead(b -> 1);
    Witness halved = lead(b -> b % 2 == 0 ? 1 : 0.1);
    HeartBeats heart = fused(halved, whole, lead(b -> b % 2 == 0 ? 1 : 0.1));
    assertThat(heart.marks()).containsExactly(EVERY_SECOND, within(1e-3));
    assertThat(heart.hiddenOn(whole.detection())).isZero();
    assertThat(heart.hiddenOn(halved.detection())).isEqualTo(5);
    assertThat(heart.shareFoundBy(halved)).isEqualTo(0.5);
    assertThat(heart.pAllRight()).isEqualTo(0.95);
  }

  @Test
  void pacedBeatsAreMarkedAtTheirSpikes() {
    double[] spikes = Arrays.stream(EVERY_SECOND).map(t -> t - 24.0 / Window.RATE_HZ).toArray();
    Witness lead = lead(b -> 1);
    Arrays.stream(spikes).forEach(t -> lead.wide()[Window.index(t)] = 1);
    assertThat(fused(lead).marks()).containsExactly(spikes, within(0.005));
  }

  @Test
  void aBurstBeforeOneBeatIsNoPacemaker() {
    Witness lead = lead(b -> 1);
    for (int lag = -44; lag < -26; lag++) {
      lead.wide()[Window.index(EVERY_SECOND[4]) + lag] = 20 * Math.sin(lag);
    }
    assertThat(fused(lead).marks()).containsExactly(EVERY_SECOND, within(1e-3));
  }

  @Test
  void aClearDeflectionShowsABeatEvenWithNoPeakOfItsOwn() {
    Witness smaller = lead(b -> b % 2 == 0 ? 1 : 0.6);
    assertThat(fused(smaller, lead(b -> 1)).hiddenOn(smaller.detection())).isZero();
  }

  @Test
  void aLossCostsOnlyTheIntervalsThatItTouches() {
    HeartBeats heart = fused(lead(b -> 1, lost(3.3, 3.9), lost(6.7, 6.9)));
    assertThat(heart.list().seconds()).doesNotContain(3.5).hasSize(EVERY_SECOND.length - 1);
    assertThat(Arrays.stream(heart.intervals().orElseThrow().trust()).mapToObj(p -> p > 0))
        .containsExactly(true, true, false, true, true, false, true, true);
    assertThat(heart.intervals().orElseThrow().bpm()).isCloseTo(60, within(1e-3));
    assertThat(heart.pAllRight()).isZero();
  }

  @Test
  void anotherLeadCoversALossUnlessItHasOneThereToo() {
    Witness first = lead(b -> 1, lost(3.3, 3.9));
    assertThat(fused(first, lead(b -> 1, lost(5.3, 5.9))).pAllRight()).isGreaterThan(0.9);
    assertThat(fused(first, lead(b -> 1, lost(3.85, 4.1))).pAllRight()).isZero();
  }

  @Test
  void aLossTooShortToHideABeatCostsNothing() {
    assertThat(fused(lead(b -> 1, lost(3.8, 3.83))).pAllRight()).isGreaterThan(0.9);
  }

  @Test
  void aPeakAtACutIsNoBeat() {
    HeartBeats heart = fused(lead(b -> 1, lost(-7, 0.48)));
    assertThat(heart.list().seconds()).startsWith(1.5);
  }

  @Test
  void aLossInTheMarginBreaksOnlyTheIntervalAcrossTheBoundary() {
    HeartBeats heart = fused(lead(b -> 1, lost(-0.3, -0.1)));
    assertThat(heart.pAllRight()).isGreaterThan(0.9);
    assertThat(IntStream.range(0, heart.list().gaps()).filter(heart.list()::touchesLoss))
        .containsExactly(1);
  }
}

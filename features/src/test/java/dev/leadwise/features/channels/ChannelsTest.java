package dev.leadwise.features.channels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChannelsTest {
  private static final double[] BEATS =
      IntStream.range(0, 12).mapToDouble(b -> 0.4 + 0.8 * b).toArray();

  private final Random random = new Random(1);
  private final double[] heart = new double[Window.SAMPLES];

  ChannelsTest() {
    Arrays.setAll(
        heart,
        i ->
            Arrays.stream(BEATS)
                .map(t -> Math.exp(-Math.pow((Window.seconds(i) - t) / 0.015, 2)))
                .sum());
  }

  private double[] noise() {
    return DoubleStream.generate(random::nextGaussian).limit(Window.SAMPLES).toArray();
  }

  private static Bands bands(double[] x) {
    return new Bands(x, () -> x);
  }

  private Bands mix(double ofHeart, double[] shared, double ofShared) {
    return bands(
        Samples.weightedSum(
            List.of(heart, shared, noise()), new double[] {ofHeart, ofShared, 0.005}));
  }

  private double likenessToHeart(Bands x) {
    double[] a = Samples.standardized(x.analysis(), Window.START, Window.END);
    return Samples.dot(
            a, Samples.standardized(heart, Window.START, Window.END), Window.START, Window.END)
        / Window.SEGMENT_SAMPLES;
  }

  @Test
  void theFirstComponentIsTheHeartUpright() {
    Bands first =
        PrincipalChannels.of(
                List.of(mix(-1, noise(), 0.02), mix(-0.5, noise(), 0.02), mix(0.3, noise(), 0.02)))
            .first();
    assertThat(likenessToHeart(first)).isGreaterThan(0.98);
    assertThat(Samples.variance(first.analysis(), Window.START, Window.END))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void copiesOfOneLeadGiveNoNoiseEstimate() {
    assertThat(
            PrincipalChannels.of(List.of(bands(heart), bands(Samples.scaled(heart, 2))))
                .last()
                .analysis())
        .containsOnly(0);
  }

  @Test
  void nlmsLearnsToTakeOutTheNoise() {
    double[] noise = noise();
    Bands corrupted = mix(1, noise, 0.5);
    assertThat(likenessToHeart(Nlms.cancel(corrupted, bands(noise))))
        .isGreaterThan(likenessToHeart(corrupted) + 0.25);
  }

  @Test
  void combinedCancelsSharedNoiseThatLeadsThePrincipalComponent() {
    double[] shared = noise();
    List<Bands> leads = List.of(mix(1, shared, 0.4), mix(-0.6, shared, 0.5), mix(0, shared, 0.6));
    assertThat(likenessToHeart(BeatCombiner.combine(leads, BEATS, true))).isGreaterThan(0.98);
    assertThat(Math.abs(likenessToHeart(PrincipalChannels.of(leads).first()))).isLessThan(0.3);
  }

  @Test
  void combinedDrawsNoBeatsWhereItsGuideImaginesThem() {
    assertThat(
            Math.abs(
                likenessToHeart(
                    BeatCombiner.combine(
                        Stream.generate(this::noise).limit(12).map(ChannelsTest::bands).toList(),
                        BEATS,
                        true))))
        .isLessThan(0.1);
  }

  @Test
  void aSynthesizedChannelGivesItsWeightsToTheWideLeads() {
    double[] shared = noise();
    List<Bands> leads =
        Stream.of(mix(1, shared, 0.1), mix(-0.6, shared, 0.2))
            .map(lead -> new Bands(lead.analysis(), () -> Samples.scaled(lead.analysis(), 3)))
            .toList();
    for (Bands made :
        List.of(PrincipalChannels.of(leads).first(), BeatCombiner.combine(leads, BEATS, true))) {
      assertThat(Samples.standardized(Window.segment(made.wide()), 0, Window.SEGMENT_SAMPLES))
          .containsExactly(
              Samples.standardized(Window.segment(made.analysis()), 0, Window.SEGMENT_SAMPLES),
              within(1e-9));
      assertThat(Samples.variance(made.wide()) / Samples.variance(made.analysis()))
          .isCloseTo(9, within(0.01));
    }
  }

  @Test
  void theAverageBeatTakesOutTheWavesAndLeavesTheNoise() {
    double[] beats = IntStream.range(0, 10).mapToDouble(b -> 0.5 + b).toArray();
    double[] noise = Window.segment(noise());
    double[] segment = noise.clone();
    Arrays.setAll(segment, i -> noise[i] + 20 * Math.exp(-Math.pow((i % 256 - 190) / 10.0, 2)));
    double[] error = new AverageBeat(beats).subtractedFrom(segment);
    Samples.addScaled(error, noise, -1);
    assertThat(Samples.variance(error)).isLessThan(0.15 * Samples.variance(noise));
  }
}

package dev.leadwise.training.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.quality.Features;
import dev.leadwise.features.quality.Observation;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.FeatureExtractor;
import dev.leadwise.models.Model;
import dev.leadwise.training.scenes.HeartPool;
import dev.leadwise.training.scenes.LabelledStretches;
import dev.leadwise.training.scenes.Scene;
import dev.leadwise.training.scenes.SceneHeart;
import dev.leadwise.training.scenes.SceneMaker;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SceneLabellerTest {
  private static final int RATE_HZ = Window.RATE_HZ;

  private static Bands noise(int seed, double deviation) {
    double[] white = Waves.white(new SeededRandom(seed), Window.SAMPLES);
    return Bands.of(
        Samples.scaled(white, deviation / Math.sqrt(Samples.variance(BandPass.ECG.apply(white)))));
  }

  /** Two clean leads, after one that has that much noise and may lack a beat. */
  private static Scene scene(double deviation, boolean lacksABeat) {
    Heart heart = SyntheticHeart.create(new SeededRandom(1), Rhythm.SINUS, 60, 24, RATE_HZ);
    double[] beats = heart.beats().seconds();
    double[] axis = Arrays.copyOf(heart.axes().get(0), Window.SAMPLES);
    double[] whole =
        Samples.scaled(axis, 1 / Heart.qrsSize(BandPass.ECG.apply(axis), RATE_HZ, beats));
    double[] first = whole.clone();
    if (lacksABeat) {
      int from = (int) ((beats[12] - 0.3) * RATE_HZ);
      Arrays.fill(first, from, from + (int) (0.85 * RATE_HZ), first[from]);
    }
    ReferenceBeats fromStart =
        new ReferenceBeats(Arrays.stream(beats).map(t -> t - Window.MARGIN_SECONDS).toArray());
    return new Scene(
        Bands.of(List.of(first, whole, whole)),
        List.of(noise(1, deviation), noise(2, 0.005), noise(3, 0.005)),
        List.of(),
        new SceneHeart(new Heart(heart.axes(), RATE_HZ, fromStart), "a"),
        Map.of(),
        0,
        List.of());
  }

  @ParameterizedTest
  @CsvSource({"0.07, true, false", "0.07, false, true", "0.005, true, true"})
  void aLeadThatNeedsTheOthersIsAnArtifactOnlyIfItIsNoisy(
      double deviation, boolean lacksABeat, boolean clean) {
    FeatureExtractor extractor = Model.shipped("default").extractor();
    SceneLabeller labeller =
        new SceneLabeller(
            new SceneMaker(new HeartPool(List.of()), LabelledStretches.NONE, List.of()),
            extractor,
            new LabelRule(0.02, 0.07, true));
    Scene scene = scene(deviation, lacksABeat);

    Observation lead = SceneLabeller.candidates(scene, extractor).get(0);

    assertThat(lead.value(Features.named("unmatched_beats")))
        .isEqualTo(Math.log1p(lacksABeat ? 1 : 0));
    assertThat(labeller.label(scene, lead, 0)).contains(clean);
  }
}

package dev.leadwise.training.scenes;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.HeartWaves;
import dev.leadwise.datasets.simulation.Interference;
import dev.leadwise.datasets.simulation.Pulses;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Bands;
import dev.leadwise.features.signal.Filters;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.WideBand;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Draws scenes: a heart or none, steady noise, bursts, pulses and interference. Immutable. */
public final class SceneMaker {
  private static final int MARGIN_SECONDS = 2;
  static final int MARGIN = MARGIN_SECONDS * Window.RATE_HZ;
  static final int COUNT = Window.SEGMENT_SAMPLES + 2 * MARGIN;

  private static final double HEARTLESS_SHARE = 0.12;
  private static final double VENTRICULAR_SHARE = 0.07;
  private static final double RECORDED_ARTIFACT_SHARE = 0.02;

  /** The share of narrow front ends whose filters are so steep that each beat rings. */
  private static final double STEEP_SHARE = 0.12;

  // The share of the leads after the first that have poor contact.
  private static final double POOR_CONTACT_SHARE = 0.12;
  private static final double LIFTED_SHARE = 0.04;

  private static final List<NoiseSource> SYNTHETIC_BODY =
      List.of(
          NoiseSource.of(BodyNoise.MUSCLE, Cause.MUSCLE),
          NoiseSource.of(BodyNoise.ELECTRODE_MOTION, Cause.ELECTRODE));

  private static final List<NoiseSource> INTERFERENCE =
      List.of(
          NoiseSource.of(Interference.MAINS, Cause.MAINS),
          NoiseSource.of(Interference.TREMOR, Cause.MUSCLE),
          NoiseSource.of(Interference.TREMOR, Cause.MUSCLE),
          NoiseSource.of(Interference.SQUARE_WAVE, null),
          NoiseSource.of(Interference.POPS, Cause.ELECTRODE),
          NoiseSource.of(Interference.POPS, Cause.ELECTRODE),
          NoiseSource.of(Interference.STEPS, Cause.ELECTRODE),
          NoiseSource.of(Interference.CONVERTER, null),
          NoiseSource.of(Interference.GAIT, Cause.ELECTRODE),
          NoiseSource.of(Interference.GAIT, Cause.ELECTRODE),
          NoiseSource.of(Interference.GAIT, Cause.ELECTRODE));

  private static final NoiseSource TRIGGER = NoiseSource.of(Pulses::trigger, null);
  private static final NoiseSource P_WAVES = NoiseSource.of(HeartWaves::blockedP, null);

  private final HeartPool hearts;
  private final LabelledStretches stretches;
  private final List<NoiseSource> recorded;
  private final Function<SeededRandom, Dropouts> losses;

  /** With no recorded noise, all noise is synthetic. */
  public SceneMaker(HeartPool hearts, LabelledStretches stretches, List<NoiseSource> recorded) {
    this(hearts, stretches, recorded, Dropouts::aroundSegment);
  }

  private SceneMaker(
      HeartPool hearts,
      LabelledStretches stretches,
      List<NoiseSource> recorded,
      Function<SeededRandom, Dropouts> losses) {
    this.losses = losses;
    this.hearts = hearts;
    this.stretches = stretches;
    this.recorded = List.copyOf(recorded);
  }

  /** A maker whose every scene has lost a part of its segment. */
  public SceneMaker lossy() {
    return new SceneMaker(hearts, stretches, recorded, Dropouts::withinSegment);
  }

  /** A maker whose every scene is a recording of ten seconds, with nothing around it. */
  public SceneMaker strips() {
    return new SceneMaker(hearts, stretches, recorded, random -> Dropouts.ofStrip());
  }

  /** Whether any scene has a ventricular rhythm. */
  public boolean hasVentricular() {
    return stretches.hasVentricular();
  }

  public Scene draw(SeededRandom random, int leads) {
    if (random.chance(HEARTLESS_SHARE)) {
      return heartless(random, leads);
    }
    if (stretches.hasVentricular() && random.chance(VENTRICULAR_SHARE)) {
      return ventricular(random, leads);
    }
    if (stretches.hasNoisy() && random.chance(RECORDED_ARTIFACT_SHARE)) {
      NoiseMix noise = new NoiseMix(random, leads);
      noise.add(body(random), random.uniform(10, 45));
      return scene(random, stretches.noisy(random, COUNT), noise);
    }
    return beating(
        random, leads, random.chance(0.38) ? random.uniform(1, 15) : random.uniform(12, 46));
  }

  public Scene heartless(SeededRandom random, int leads) {
    NoiseMix noise = new NoiseMix(random, leads);
    double kind = random.uniform(0, 1);
    noise.add(
        kind < 0.1
            ? TRIGGER
            : kind < 0.14
                ? P_WAVES
                : kind < 0.2
                    ? NoiseSource.of((same, count, rateHz) -> hearts.tooFast(same, count), null)
                    : kind < 0.76 ? random.oneOf(INTERFERENCE) : body(random),
        0);
    noise.add(
        random.chance(0.8) ? body(random) : random.oneOf(INTERFERENCE), random.uniform(5, 60));
    Heart none = new Heart(List.of(), Window.RATE_HZ, new ReferenceBeats(new double[0]));
    return scene(random, new SceneHeart(none, "no heart " + random.below(20)), noise);
  }

  /** A scene with a ventricular rhythm. Call it only if {@link #hasVentricular}. */
  public Scene ventricular(SeededRandom random, int leads) {
    NoiseMix noise = new NoiseMix(random, leads);
    noise.add(body(random), random.chance(0.3) ? random.uniform(6, 18) : random.uniform(18, 50));
    if (random.chance(0.2)) {
      noise.addBurst(anyNoise(random), random.uniform(0, 18));
    }
    return scene(random, stretches.ventricular(random, COUNT), noise);
  }

  /** A synthetic ventricular fibrillation, which is more even than the recorded ones. */
  public Scene fibrillating(SeededRandom random, int leads) {
    NoiseMix noise = new NoiseMix(random, leads);
    noise.add(body(random), random.uniform(15, 50));
    return scene(random, Fibrillation.draw(random, COUNT), noise);
  }

  /** A heart whose beats are known, in steady noise at that SNR and perhaps more. */
  public Scene beating(SeededRandom random, int leads, double snrDb) {
    NoiseMix noise = new NoiseMix(random, leads);
    SceneHeart heart = hearts.draw(random, COUNT);
    noise.add(body(random), snrDb);
    for (int burst = 0; burst < 2; burst++) {
      if (random.chance(0.2)) {
        noise.addBurst(
            random.chance(0.8) ? body(random) : random.oneOf(INTERFERENCE), random.uniform(-8, 18));
      }
    }
    if (random.chance(0.14)) {
      noise.add(random.oneOf(INTERFERENCE), random.uniform(3, 28));
    }
    for (int lead = 1; lead < leads; lead++) {
      if (random.chance(POOR_CONTACT_SHARE)) {
        noise.addToLead(lead, anyNoise(random), random.uniform(-10, 18), random.chance(0.5));
      }
    }
    if (random.chance(0.09)) {
      noise.addPulses(
          random.chance(0.5)
              ? Pulses.pacing(random, heart.signal().beats().seconds(), COUNT, Window.RATE_HZ)
              : Pulses.free(random, COUNT, Window.RATE_HZ),
          random.logUniform(0.15, 2.5));
    }
    return scene(random, heart, noise);
  }

  private NoiseSource anyNoise(SeededRandom random) {
    return random.chance(0.7) ? body(random) : random.oneOf(INTERFERENCE);
  }

  private NoiseSource body(SeededRandom random) {
    return random.oneOf(recorded.isEmpty() || random.chance(0.3) ? SYNTHETIC_BODY : recorded);
  }

  private Scene scene(SeededRandom random, SceneHeart heart, NoiseMix noise) {
    if (random.chance(0.35)) {
      noise.addBaselineWander(random.uniform(-15, 28));
    }
    UnaryOperator<double[]> device = random.chance(0.2) ? narrowDevice(random) : x -> x;
    Dropouts dropouts = losses.apply(random);
    if (!dropouts.spans().isEmpty() && random.chance(0.6)) {
      noise.addSwing(dropouts.startUpSwing(random), random.logUniform(1, 40));
    }
    int leads = noise.leads().size();
    List<double[]> hearts =
        new ArrayList<>(
            heart.signal().axes().isEmpty()
                ? Collections.nCopies(leads, new double[COUNT])
                : SceneLeads.of(random, heart.signal(), leads, device));
    hearts.forEach(dropouts::bridge);
    for (int lead = 1; lead < leads; lead++) {
      if (random.chance(LIFTED_SHARE)) {
        hearts.set(lead, new double[COUNT]);
        noise.addToLead(lead, anyNoise(random), 0, false);
      }
    }
    List<double[]> noises = noise.leads().stream().map(device).map(dropouts::bridge).toList();
    return new Scene(
        hearts.stream().map(SceneMaker::bands).toList(),
        noises.stream().map(SceneMaker::bands).toList(),
        IntStream.range(0, leads)
            .mapToObj(
                l ->
                    placed(
                        Samples.weightedSum(
                            List.of(hearts.get(l), noises.get(l)), new double[] {1, 1})))
            .toList(),
        heart.from(MARGIN_SECONDS),
        noise.shares(),
        noise.unknownShare(),
        dropouts.spans());
  }

  /** The analogue filters of a device that is made for heart rate, not for diagnosis. */
  private static UnaryOperator<double[]> narrowDevice(SeededRandom random) {
    if (random.chance(STEEP_SHARE)) {
      int order = 2 + random.below(3);
      double fromHz = random.uniform(3, 10);
      double toHz = random.logUniform(18, 45);
      return x ->
          Filters.lowPass(
              Filters.highPass(x, Window.RATE_HZ, order, fromHz), Window.RATE_HZ, order, toHz);
    }
    double highPassHz = random.logUniform(0.3, 9);
    double lowPassHz = random.logUniform(18, 100);
    return x -> {
      for (int pole = 0; pole < 2; pole++) {
        Waves.lowPass(Waves.highPass(x, highPassHz, Window.RATE_HZ), lowPassHz, Window.RATE_HZ);
      }
      return x;
    };
  }

  private static Bands bands(double[] unfiltered) {
    return new Bands(
        placed(BandPass.ECG.apply(unfiltered)), () -> placed(WideBand.apply(unfiltered)));
  }

  private static double[] placed(double[] signal) {
    double[] window = new double[Window.SAMPLES];
    System.arraycopy(signal, 0, window, Window.START - MARGIN, COUNT);
    return window;
  }
}

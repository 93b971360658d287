package dev.leadwise.training.scenes;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Draw;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.HeartWaves;
import dev.leadwise.datasets.simulation.Interference;
import dev.leadwise.datasets.simulation.Pulses;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Bands;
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

  // Of the leads after the first.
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
  private final Function<Draw, Dropouts> losses;

  /** With no recorded noise, all noise is synthetic. */
  public SceneMaker(HeartPool hearts, LabelledStretches stretches, List<NoiseSource> recorded) {
    this(hearts, stretches, recorded, Dropouts::aroundSegment);
  }

  private SceneMaker(
      HeartPool hearts,
      LabelledStretches stretches,
      List<NoiseSource> recorded,
      Function<Draw, Dropouts> losses) {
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
    return new SceneMaker(hearts, stretches, recorded, draw -> Dropouts.ofStrip());
  }

  /** Whether any scene has a ventricular rhythm. */
  public boolean hasVentricular() {
    return stretches.hasVentricular();
  }

  public Scene draw(Draw draw, int leads) {
    if (draw.chance(HEARTLESS_SHARE)) {
      return heartless(draw, leads);
    }
    if (stretches.hasVentricular() && draw.chance(VENTRICULAR_SHARE)) {
      return ventricular(draw, leads);
    }
    if (stretches.hasNoisy() && draw.chance(RECORDED_ARTIFACT_SHARE)) {
      NoiseMix noise = new NoiseMix(draw, leads);
      noise.add(body(draw), draw.uniform(10, 45));
      return scene(draw, stretches.noisy(draw, COUNT), noise);
    }
    return beating(draw, leads, draw.chance(0.38) ? draw.uniform(1, 15) : draw.uniform(12, 46));
  }

  public Scene heartless(Draw draw, int leads) {
    NoiseMix noise = new NoiseMix(draw, leads);
    double kind = draw.uniform(0, 1);
    noise.add(
        kind < 0.1
            ? TRIGGER
            : kind < 0.14
                ? P_WAVES
                : kind < 0.2
                    ? NoiseSource.of((same, count, rateHz) -> hearts.tooFast(same, count), null)
                    : kind < 0.76 ? draw.oneOf(INTERFERENCE) : body(draw),
        0);
    noise.add(draw.chance(0.8) ? body(draw) : draw.oneOf(INTERFERENCE), draw.uniform(5, 60));
    Heart none = new Heart(List.of(), Window.RATE_HZ, new ReferenceBeats(new double[0]));
    return scene(draw, new SceneHeart(none, "no heart " + draw.below(20)), noise);
  }

  /** Only if {@link #hasVentricular}. */
  public Scene ventricular(Draw draw, int leads) {
    NoiseMix noise = new NoiseMix(draw, leads);
    noise.add(body(draw), draw.chance(0.3) ? draw.uniform(6, 18) : draw.uniform(18, 50));
    if (draw.chance(0.2)) {
      noise.addBurst(anyNoise(draw), draw.uniform(0, 18));
    }
    return scene(draw, stretches.ventricular(draw, COUNT), noise);
  }

  /** A synthetic ventricular fibrillation, which is more even than the recorded ones. */
  public Scene fibrillating(Draw draw, int leads) {
    NoiseMix noise = new NoiseMix(draw, leads);
    noise.add(body(draw), draw.uniform(15, 50));
    return scene(draw, Fibrillation.draw(draw, COUNT), noise);
  }

  /** A heart whose beats are known, in steady noise at that SNR and perhaps more. */
  public Scene beating(Draw draw, int leads, double snrDb) {
    NoiseMix noise = new NoiseMix(draw, leads);
    SceneHeart heart = hearts.draw(draw, COUNT);
    noise.add(body(draw), snrDb);
    for (int burst = 0; burst < 2; burst++) {
      if (draw.chance(0.2)) {
        noise.addBurst(
            draw.chance(0.8) ? body(draw) : draw.oneOf(INTERFERENCE), draw.uniform(-8, 18));
      }
    }
    if (draw.chance(0.14)) {
      noise.add(draw.oneOf(INTERFERENCE), draw.uniform(3, 28));
    }
    for (int lead = 1; lead < leads; lead++) {
      if (draw.chance(POOR_CONTACT_SHARE)) {
        noise.addToLead(lead, anyNoise(draw), draw.uniform(-10, 18), draw.chance(0.5));
      }
    }
    if (draw.chance(0.09)) {
      noise.addPulses(
          draw.chance(0.5)
              ? Pulses.pacing(draw, heart.signal().beats().seconds(), COUNT, Window.RATE_HZ)
              : Pulses.free(draw, COUNT, Window.RATE_HZ),
          draw.logUniform(0.15, 2.5));
    }
    return scene(draw, heart, noise);
  }

  private NoiseSource anyNoise(Draw draw) {
    return draw.chance(0.7) ? body(draw) : draw.oneOf(INTERFERENCE);
  }

  private NoiseSource body(Draw draw) {
    return draw.oneOf(recorded.isEmpty() || draw.chance(0.3) ? SYNTHETIC_BODY : recorded);
  }

  private Scene scene(Draw draw, SceneHeart heart, NoiseMix noise) {
    if (draw.chance(0.35)) {
      noise.addBaselineWander(draw.uniform(-15, 28));
    }
    UnaryOperator<double[]> device = draw.chance(0.2) ? narrowDevice(draw) : x -> x;
    Dropouts dropouts = losses.apply(draw);
    if (!dropouts.spans().isEmpty() && draw.chance(0.6)) {
      noise.addSwing(dropouts.startUpSwing(draw), draw.logUniform(1, 40));
    }
    int leads = noise.leads().size();
    List<double[]> hearts =
        new ArrayList<>(
            heart.signal().axes().isEmpty()
                ? Collections.nCopies(leads, new double[COUNT])
                : SceneLeads.of(draw, heart.signal(), leads, device));
    hearts.forEach(dropouts::bridge);
    for (int lead = 1; lead < leads; lead++) {
      if (draw.chance(LIFTED_SHARE)) {
        hearts.set(lead, new double[COUNT]);
        noise.addToLead(lead, anyNoise(draw), 0, false);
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

  /** The analogue filters of a device that is made for heart rate, not for diagnosis. In place. */
  private static UnaryOperator<double[]> narrowDevice(Draw draw) {
    double highPassHz = draw.logUniform(0.3, 9);
    double lowPassHz = draw.logUniform(18, 100);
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

package dev.leadwise.training.scenes;

import dev.leadwise.datasets.reference.ReferenceBeats;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Draw;
import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.Interference;
import dev.leadwise.datasets.simulation.Noise;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws scenes: a heart or none, steady noise, bursts, and interference. Immutable. */
public final class SceneMaker {
  private static final int MARGIN_SECONDS = 2;
  private static final int MARGIN = MARGIN_SECONDS * Window.RATE_HZ;
  private static final int COUNT = Window.SEGMENT_SAMPLES + 2 * MARGIN;
  private static final double HEARTLESS_SHARE = 0.1;
  private static final Noise INTERFERENCE =
      Noise.anyOf(
          Stream.concat(
                  Stream.of(Interference.values()), Stream.of(Interference.GAIT, Interference.POPS))
              .toList());

  private final HeartPool hearts;
  private final Noise body;

  /** With no recorded noise, all noise is synthetic. */
  public SceneMaker(HeartPool hearts, @Nullable Noise recorded) {
    this.hearts = hearts;
    Noise synthetic = Noise.anyOf(List.of(BodyNoise.values()));
    Noise varied =
        recorded == null
            ? synthetic
            : (draw, count, rateHz) ->
                recorded.draw(draw, count, rateHz * draw.logUniform(0.7, 1.4));
    body = Noise.anyOf(List.of(varied, varied, synthetic));
  }

  public Scene draw(Draw draw, int leads) {
    return draw.chance(HEARTLESS_SHARE) ? heartless(draw, leads) : withHeart(draw, leads);
  }

  private static List<double[]> silence(int leads) {
    return Stream.generate(() -> new double[COUNT]).limit(leads).toList();
  }

  public Scene heartless(Draw draw, int leads) {
    List<double[]> noises = silence(leads);
    add(draw, noises, draw.chance(0.75) ? INTERFERENCE : body, 0, false);
    add(draw, noises, draw.chance(0.8) ? body : INTERFERENCE, draw.uniform(5, 60), false);
    return new Scene(
        Collections.nCopies(leads, new double[Window.SAMPLES]),
        placed(noises),
        new ReferenceBeats(new double[0]),
        false,
        "no heart " + draw.below(20));
  }

  private Scene withHeart(Draw draw, int leads) {
    List<double[]> noises = silence(leads);
    HeartPool.Donor donor = hearts.draw(draw, COUNT);
    add(draw, noises, body, draw.chance(0.4) ? draw.uniform(3, 15) : draw.uniform(12, 42), false);
    for (int burst = 0; burst < 2; burst++) {
      if (draw.chance(0.22)) {
        add(draw, noises, draw.chance(0.8) ? body : INTERFERENCE, draw.uniform(-8, 18), true);
      }
    }
    if (draw.chance(0.15)) {
      add(draw, noises, INTERFERENCE, draw.uniform(4, 28), false);
    }
    ReferenceBeats beats = donor.heart().beats();
    ReferenceBeats shifted =
        new ReferenceBeats(
            Arrays.stream(beats.seconds()).map(t -> t - MARGIN_SECONDS).toArray(),
            beats.unmarked().stream()
                .map(
                    s ->
                        new ReferenceBeats.Span(
                            s.startSeconds() - MARGIN_SECONDS, s.endSeconds() - MARGIN_SECONDS))
                .toList());
    return new Scene(
        placed(Stream.generate(() -> lead(draw, donor.heart(), leads > 1)).limit(leads).toList()),
        placed(noises),
        shifted,
        true,
        donor.subject());
  }

  /** One of the heart's own leads, or any direction among them, as a wearable might have. */
  private static double[] lead(Draw draw, Heart heart, boolean varySize) {
    List<double[]> axes = heart.axes();
    double[] raw =
        draw.chance(0.35)
            ? draw.oneOf(axes)
            : Samples.weightedSum(axes, draw.direction(axes.size()));
    double[] lead = BandPass.ECG.apply(draw.chance(0.15) ? narrowed(draw, raw) : raw);
    double size = Heart.qrsSize(lead, Window.RATE_HZ, heart.beats().seconds());
    double gain = size > 0 ? draw.sign() / size : 0;
    if (draw.chance(0.2)) {
      // Posture and electrode contact change a lead's size within seconds.
      Waves.swell(draw, lead, draw.uniform(0.1, 0.4), Window.RATE_HZ * draw.uniform(1, 5));
    }
    return Samples.scaled(lead, varySize ? gain * draw.logUniform(0.6, 1.6) : gain);
  }

  /** Through the analogue filters of a device that is made for heart rate, not for diagnosis. */
  private static double[] narrowed(Draw draw, double[] raw) {
    double highPassHz = draw.logUniform(0.5, 8);
    double[] x =
        Waves.highPass(
            Waves.highPass(raw.clone(), highPassHz, Window.RATE_HZ), highPassHz, Window.RATE_HZ);
    return Waves.lowPass(x, draw.logUniform(20, 100), Window.RATE_HZ);
  }

  /** Noise that is partly common to the leads, at an SNR where the signal's power is 1 / 8. */
  private static void add(
      Draw draw, List<double[]> noises, Noise source, double snrDb, boolean burst) {
    double level = Math.pow(10, -snrDb / 20) / Math.sqrt(8);
    double[] gate = burst ? gate(draw) : null;
    double[] common = unit(draw, source, gate);
    double commonShare = noises.size() == 1 ? 1 : draw.uniform(0, 1);
    for (double[] noise : noises) {
      double gain = noises.size() == 1 ? level : level * draw.logUniform(0.6, 1.6);
      Samples.addScaled(noise, common, draw.sign() * gain * Math.sqrt(commonShare));
      if (commonShare < 1) {
        Samples.addScaled(noise, unit(draw, source, gate), gain * Math.sqrt(1 - commonShare));
      }
    }
  }

  /** Band-passed, with unit power while the gate is open. */
  private static double[] unit(Draw draw, Noise source, double @Nullable [] gate) {
    double[] x = source.draw(draw, COUNT, Window.RATE_HZ);
    if (gate != null) {
      Waves.highPass(x, 1, Window.RATE_HZ);
      Arrays.setAll(x, i -> x[i] * gate[i]);
    }
    double[] filtered = BandPass.ECG.apply(x);
    double power =
        gate == null
            ? Samples.variance(filtered, MARGIN, COUNT - MARGIN)
            : Samples.variance(filtered) / Samples.mean(gate);
    return Samples.scaled(filtered, power > 1e-24 ? 1 / Math.sqrt(power) : 0);
  }

  private static double[] gate(Draw draw) {
    double half = draw.logUniform(0.15, 4) * Window.RATE_HZ;
    double edge = Math.min(half, draw.logUniform(0.03, 0.5) * Window.RATE_HZ);
    double centre = draw.uniform(MARGIN, COUNT - MARGIN);
    double[] gate = new double[COUNT];
    Arrays.setAll(gate, i -> Math.max(0, Math.min(1, (half - Math.abs(i - centre)) / edge + 0.5)));
    return gate;
  }

  private static List<double[]> placed(List<double[]> signals) {
    List<double[]> windows = new ArrayList<>();
    for (double[] signal : signals) {
      double[] window = new double[Window.SAMPLES];
      System.arraycopy(signal, 0, window, Window.START - MARGIN, COUNT);
      windows.add(window);
    }
    return windows;
  }
}

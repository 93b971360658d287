package dev.leadwise.training.scenes;

import dev.leadwise.datasets.simulation.Noise;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds up the noise of one scene. Levels are relative to QRS complexes of size 1. */
final class NoiseMix {
  private static final int COUNT = SceneMaker.COUNT;
  private static final int MARGIN = SceneMaker.MARGIN;

  private final SeededRandom random;
  private final List<double[]> leads;
  private final Map<Cause, Double> powers = new EnumMap<>(Cause.class);
  private double unknownPower;
  private double totalPower;

  NoiseMix(SeededRandom random, int leads) {
    this.random = random;
    this.leads = Stream.generate(() -> new double[COUNT]).limit(leads).toList();
  }

  /** Unfiltered. */
  List<double[]> leads() {
    return leads;
  }

  Map<Cause, Double> shares() {
    Map<Cause, Double> shares = new EnumMap<>(powers);
    shares.replaceAll((cause, power) -> power / totalPower);
    return shares;
  }

  double unknownShare() {
    return unknownPower / totalPower;
  }

  /** Throughout the scene, and partly common to the leads. The signal's power counts as 1 / 8. */
  void add(NoiseSource source, double snrDb) {
    mix(() -> unit(source.noise(), null), snrDb);
    count(source, power(snrDb));
  }

  void addBurst(NoiseSource source, double snrDb) {
    double[] gate = gate();
    mix(() -> unit(source.noise(), gate), snrDb);
    count(source, power(snrDb) * Samples.mean(gate));
  }

  /**
   * On one lead alone, throughout or as a burst. The scene's shares are those of the first lead.
   */
  void addToLead(int lead, NoiseSource source, double snrDb, boolean burst) {
    Samples.addScaled(
        leads.get(lead), unit(source.noise(), burst ? gate() : null), Math.sqrt(power(snrDb)));
  }

  /** The same pulses on every lead, with about that peak in the analysis band. */
  void addPulses(double[] pulses, double peak) {
    double[] filtered = BandPass.ECG.apply(pulses);
    double largest = Samples.largest(filtered, 0, COUNT);
    double gain = largest > 0 ? peak / largest : 0;
    leads.forEach(lead -> Samples.addScaled(lead, pulses, random.sign() * gain * leadGain()));
    totalPower += gain * gain * Samples.variance(filtered);
  }

  /** The same swing on every lead, with about that peak before any filter. */
  void addSwing(double[] swing, double peak) {
    leads.forEach(lead -> Samples.addScaled(lead, swing, random.sign() * peak * leadGain()));
    totalPower += peak * peak * Samples.variance(BandPass.ECG.apply(swing));
  }

  /** Breathing and slow movement, which the analysis band hardly sees. */
  void addBaselineWander(double snrDb) {
    double pace = Window.RATE_HZ * random.logUniform(0.25, 2);
    mix(
        () -> {
          double[] x = Waves.wander(random, COUNT, pace);
          Waves.lowPass(Waves.lowPass(x, 2, Window.RATE_HZ), 2, Window.RATE_HZ);
          return Waves.swell(random, x, random.uniform(0, 0.7), 2.0 * Window.RATE_HZ);
        },
        snrDb);
  }

  private static double power(double snrDb) {
    return Math.pow(10, -snrDb / 10) / 8;
  }

  private void count(NoiseSource source, double power) {
    totalPower += power;
    unknownPower += source.known() ? 0 : power;
    if (source.cause() != null) {
      powers.merge(source.cause(), power, Double::sum);
    }
  }

  private double leadGain() {
    return leads.size() == 1 ? 1 : random.logUniform(0.5, 2);
  }

  private void mix(Supplier<double[]> unit, double snrDb) {
    double[] common = unit.get();
    double commonShare = leads.size() == 1 ? 1 : random.uniform(0, 1);
    for (double[] lead : leads) {
      double gain = Math.sqrt(power(snrDb)) * leadGain();
      Samples.addScaled(lead, common, random.sign() * gain * Math.sqrt(commonShare));
      if (commonShare < 1) {
        Samples.addScaled(lead, unit.get(), gain * Math.sqrt(1 - commonShare));
      }
    }
  }

  /** With unit power in the analysis band while the gate is open. */
  private double[] unit(Noise source, double @Nullable [] gate) {
    double[] x = source.draw(random, COUNT, Window.RATE_HZ);
    if (gate != null) {
      Waves.highPass(x, 1, Window.RATE_HZ);
      Arrays.setAll(x, i -> x[i] * gate[i]);
    }
    double[] filtered = BandPass.ECG.apply(x);
    double power =
        gate == null
            ? Samples.variance(filtered, MARGIN, COUNT - MARGIN)
            : Samples.variance(filtered) / Samples.mean(gate);
    return Samples.scaled(x, power > 1e-24 ? 1 / Math.sqrt(power) : 0);
  }

  private double[] gate() {
    double half = random.logUniform(0.15, 4) * Window.RATE_HZ;
    double edge = Math.min(half, random.logUniform(0.03, 0.5) * Window.RATE_HZ);
    double centre = random.uniform(MARGIN, COUNT - MARGIN);
    double[] gate = new double[COUNT];
    Arrays.setAll(gate, i -> Math.max(0, Math.min(1, (half - Math.abs(i - centre)) / edge + 0.5)));
    return gate;
  }
}

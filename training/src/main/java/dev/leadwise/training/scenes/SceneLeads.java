package dev.leadwise.training.scenes;

import dev.leadwise.datasets.simulation.Heart;
import dev.leadwise.datasets.simulation.HeartWaves;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.Waves;
import dev.leadwise.features.signal.BandPass;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.features.signal.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Projects a scene's heart onto the directions that a wearable's electrodes might have. */
final class SceneLeads {
  private static final int COUNT = SceneMaker.COUNT;
  private static final int RATE_HZ = Window.RATE_HZ;

  private static final int QRS_REACH = RATE_HZ / 12;

  private SceneLeads() {}

  /** Unfiltered, with QRS complexes of about size 1 in the analysis band. */
  static List<double[]> of(
      SeededRandom random, Heart heart, int leads, UnaryOperator<double[]> device) {
    double[] beats = heart.beats().seconds();
    // A wave that is added to the heart, and its height beside the QRS complexes.
    double kind = beats.length < 2 ? 1 : random.uniform(0, 1);
    double[] wave = new double[COUNT];
    double height = 0;
    if (kind < 0.08) {
      wave = HeartWaves.tallT(random, beats, COUNT, RATE_HZ);
      height = random.logUniform(0.5, 5);
    } else if (kind < 0.105) {
      wave = HeartWaves.flutter(random, COUNT, RATE_HZ);
      height = random.logUniform(0.08, 0.6);
    } else if (kind < 0.115) {
      wave = HeartWaves.blockedP(random, COUNT, RATE_HZ);
      height = random.logUniform(0.08, 0.35);
    }
    double[] added = height == 0 ? wave : device.apply(wave);
    List<double[]> all = new ArrayList<>();
    for (int l = 0; l < leads; l++) {
      List<double[]> axes = heart.axes();
      double[] lead =
          device.apply(
              axes.size() > 1 && beats.length > 1 && random.chance(leads == 1 ? 0.06 : 0.22)
                  ? Samples.weightedSum(axes, acrossABeat(random, axes, beats))
                  : random.chance(0.35)
                      ? random.oneOf(axes).clone()
                      : Samples.weightedSum(axes, random.direction(axes.size())));
      double size = size(BandPass.ECG.apply(lead), beats);
      lead = Samples.scaled(lead, size > 0 ? random.sign() / size : 0);
      Samples.addScaled(
          lead, added, random.sign() * height * (l == 0 ? 1 : random.uniform(0.2, 1)));
      all.add(Samples.scaled(lead, leads > 1 ? random.logUniform(0.6, 1.6) : 1));
    }
    if (random.chance(0.2)) {
      // Posture and electrode contact change a lead's size within seconds.
      for (double[] lead : all) {
        double offset = Samples.mean(lead);
        Arrays.setAll(lead, i -> lead[i] - offset);
        Waves.swell(random, lead, random.uniform(0.1, 0.4), RATE_HZ * random.uniform(1, 5));
      }
    }
    return all;
  }

  /**
   * A direction nearly across the axis of one beat, most often the earliest, which is then small.
   */
  private static double[] acrossABeat(SeededRandom random, List<double[]> axes, double[] beats) {
    int earliest =
        IntStream.range(1, beats.length)
            .boxed()
            .min(Comparator.comparingDouble(b -> beats[b] - beats[b - 1]))
            .orElseThrow();
    int at = (int) (beats[random.chance(0.7) ? earliest : random.below(beats.length)] * RATE_HZ);
    int from = Math.max(0, at - QRS_REACH);
    int to = Math.min(COUNT, at + QRS_REACH);
    List<double[]> filtered = axes.stream().map(BandPass.ECG::apply).toList();
    // Power iteration finds the axis along which the beat is largest.
    double[] axis = random.direction(axes.size());
    for (int round = 0; round < 6; round++) {
      double[] along = Samples.weightedSum(filtered, axis);
      axis =
          random.turned(
              filtered.stream().mapToDouble(x -> Samples.dot(x, along, from, to) + 1e-30).toArray(),
              0);
    }
    double[] direction = random.direction(axes.size());
    Samples.addScaled(direction, axis, -Samples.dot(direction, axis, 0, axis.length));
    return random.turned(random.turned(direction, 1e-9), random.logUniform(0.01, 0.25));
  }

  /** With no beats to go by, the median range of a second. */
  private static double size(double[] lead, double[] beats) {
    return beats.length > 0
        ? Heart.qrsSize(lead, RATE_HZ, beats)
        : Samples.median(
            IntStream.range(0, COUNT / RATE_HZ)
                .map(second -> second * RATE_HZ)
                .mapToDouble(
                    at -> Samples.max(lead, at, at + RATE_HZ) - Samples.min(lead, at, at + RATE_HZ))
                .toArray());
  }
}

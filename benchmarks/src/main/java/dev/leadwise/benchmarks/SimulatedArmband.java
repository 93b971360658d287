package dev.leadwise.benchmarks;

import dev.leadwise.datasets.simulation.Armband;
import dev.leadwise.datasets.simulation.BodyNoise;
import dev.leadwise.datasets.simulation.Noise;
import dev.leadwise.datasets.simulation.Rhythm;
import dev.leadwise.datasets.simulation.SeededRandom;
import dev.leadwise.datasets.simulation.SyntheticHeart;
import dev.leadwise.features.signal.Resampler;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Simulated signals for the benchmarks. */
final class SimulatedArmband {
  static final int RATE_HZ = 256;
  static final int SECONDS = 600;

  private SimulatedArmband() {}

  /** Three leads and an EMG at 250 Hz, and an accelerometer at 50 Hz. */
  static MemoryRecording atOwnRates() {
    SeededRandom random = new SeededRandom(1);
    return new Armband(
            random,
            SyntheticHeart.create(random, Rhythm.ECTOPIC, 75, SECONDS, Armband.RATE_HZ),
            Noise.anyOf(List.of(BodyNoise.values())))
        .recording();
  }

  /** The same, all at 256 Hz. */
  static MemoryRecording create() {
    MemoryRecording armband = atOwnRates();
    List<double[]> samples = new ArrayList<>();
    for (Channel channel : armband.channels()) {
      double[] own = armband.samples(samples.size());
      samples.add(
          channel.rateHz() == Armband.RATE_HZ
              ? new Resampler(channel.rateHz(), RATE_HZ).apply(own)
              : IntStream.range(0, SECONDS * RATE_HZ)
                  .mapToDouble(i -> own[(int) (i * channel.rateHz() / RATE_HZ)])
                  .toArray());
    }
    return new MemoryRecording(
        armband.channels().stream().map(c -> new Channel(c.label(), c.unit(), RATE_HZ)).toList(),
        samples);
  }
}

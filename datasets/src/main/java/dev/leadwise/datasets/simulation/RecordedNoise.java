package dev.leadwise.datasets.simulation;

import dev.leadwise.features.signal.Resampler;
import dev.leadwise.features.signal.Samples;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.Roles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Noise cut at random from recordings of it, joined by mirroring where it runs out. */
public final class RecordedNoise implements Noise {
  private static final double MOST_SECONDS = 3600;

  private final List<double[]> channels = new ArrayList<>();
  private final double storedHz;

  /**
   * Holds the first hour of every channel of the files that is fast enough to be an ECG's noise.
   */
  public RecordedNoise(List<Path> files, double rateHz) throws IOException {
    storedHz = rateHz;
    for (Path file : files) {
      Recordings.read(
              file,
              recording -> resampled(recording, fastChannels(recording), rateHz, MOST_SECONDS))
          .stream()
          .filter(x -> x.length >= rateHz)
          .forEach(channels::add);
    }
    if (channels.isEmpty()) {
      throw new InputException(
          "The noise files have no channel of 100 Hz or more that lasts a second.");
    }
  }

  public int channels() {
    return channels.size();
  }

  private static List<Integer> fastChannels(Recording recording) {
    List<Channel> all = recording.channels();
    return IntStream.range(0, all.size())
        .filter(c -> all.get(c).rateHz() >= Roles.LEAST_ECG_RATE_HZ)
        .boxed()
        .toList();
  }

  static List<double[]> resampled(
      Recording recording, List<Integer> channels, double rateHz, double mostSeconds)
      throws IOException {
    MemoryRecording loaded = MemoryRecording.load(recording, mostSeconds);
    List<double[]> out = new ArrayList<>();
    for (int c : channels) {
      double[] x = Samples.held(loaded.samples(c));
      out.add(new Resampler(loaded.channels().get(c).rateHz(), rateHz).apply(x));
    }
    return out;
  }

  /** At another rate than the stored one, the samples are interpolated linearly. */
  @Override
  public double[] draw(SeededRandom random, int count, double rateHz) {
    double[] source = random.oneOf(channels);
    int last = source.length - 1;
    int start = random.below(2 * last);
    double sign = random.sign();
    double[] x = new double[count];
    for (int i = 0; i < count; i++) {
      double position = Math.abs((start + i * storedHz / rateHz) % (2 * last) - last);
      int at = Math.min((int) position, last - 1);
      x[i] = sign * (source[at] + (position - at) * (source[at + 1] - source[at]));
    }
    double mean = Samples.mean(x);
    return Arrays.stream(x).map(value -> value - mean).toArray();
  }
}

package dev.leadwise.recordings.recording;

import dev.leadwise.recordings.messages.Message;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A recording that is held in arrays, one for each channel. */
public final class MemoryRecording implements Recording {
  private final List<Channel> channels;
  private final List<double[]> samples;
  private final double chunkSeconds;
  private long chunks;

  public MemoryRecording(List<Channel> channels, List<double[]> samples) {
    this(channels, samples, 10);
  }

  /** Gives that many seconds at each read. */
  public MemoryRecording(List<Channel> channels, List<double[]> samples, double chunkSeconds) {
    this.channels = List.copyOf(channels);
    this.samples = List.copyOf(samples);
    this.chunkSeconds = chunkSeconds;
  }

  /** Reads a recording to its end, or until it has that many seconds or a little more. */
  public static MemoryRecording load(Recording recording, double mostSeconds) throws IOException {
    List<DoubleStream.Builder> read =
        recording.channels().stream().map(c -> DoubleStream.builder()).toList();
    long[] counts = new long[read.size()];
    SampleSink sink =
        (channel, chunk, count) -> {
          Arrays.stream(chunk, 0, count).forEach(read.get(channel));
          counts[channel] += count;
        };
    for (boolean more = true;
        more && counts[0] < mostSeconds * recording.channels().get(0).rateHz(); ) {
      more = recording.readNext(sink);
    }
    return new MemoryRecording(
        recording.channels(), read.stream().map(b -> b.build().toArray()).toList());
  }

  /** The same arrays, to be read again. */
  public MemoryRecording fromStart() {
    return new MemoryRecording(channels, samples, chunkSeconds);
  }

  /** The array itself, not a copy. */
  public double[] samples(int channel) {
    return samples.get(channel);
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public @Nullable LocalDateTime start() {
    return null;
  }

  @Override
  public List<Path> files() {
    return List.of();
  }

  @Override
  public List<Message> warnings() {
    return List.of();
  }

  @Override
  public double expectedSeconds() {
    return samples.get(0).length / channels.get(0).rateHz();
  }

  @Override
  public boolean readNext(SampleSink sink) {
    boolean any = false;
    for (int c = 0; c < channels.size(); c++) {
      double[] all = samples.get(c);
      double perChunk = chunkSeconds * channels.get(c).rateHz();
      int from = (int) Math.min(all.length, chunks * perChunk);
      int to = (int) Math.min(all.length, (chunks + 1) * perChunk);
      sink.accept(c, Arrays.copyOfRange(all, from, to), to - from);
      any |= from < all.length;
    }
    chunks++;
    return any;
  }

  @Override
  public void close() {}
}

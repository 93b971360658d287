package dev.leadwise.recordings.tracks;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.SampleSink;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Streams one track, or several that start together. The longest that has an ECG sets the length,
 * or else the first. A shorter one ends in missing samples.
 */
public final class TrackRecording implements Recording {
  private static final int BLOCK_SAMPLES = 1 << 15;

  private final List<Track> tracks;
  private final List<Path> files;
  private final @Nullable LocalDateTime start;
  private final List<String> warnings;
  private final List<Channel> channels;
  private final double seconds;
  private final double blockSeconds;
  private long blocks;

  /**
   * {@code files} are all that the recording is read from, with the one that stands for it first.
   */
  public TrackRecording(
      List<Track> tracks, List<Path> files, @Nullable LocalDateTime start, List<String> warnings)
      throws InputException {
    this.tracks = List.copyOf(tracks);
    this.files = List.copyOf(files);
    this.start = start;
    this.warnings = new ArrayList<>(warnings);
    List<Channel> all = tracks.stream().flatMap(track -> track.channels().stream()).toList();
    Limits.checkChannels(all.size());
    channels = Channel.withUniqueLabels(all, this.warnings::add);
    Track main =
        tracks.stream()
            .filter(Track::hasEcg)
            .max(Comparator.comparingDouble(Track::seconds))
            .orElse(tracks.get(0));
    seconds = main.seconds();
    for (Track track : tracks) {
      // A rate that is far too low would have the faster tracks padded without end.
      if (track.rateHz() > main.rateHz()) {
        Limits.checkGap(seconds - track.seconds());
      }
    }
    double samplesPerSecond = all.stream().mapToDouble(Channel::rateHz).sum();
    blockSeconds = Math.min(Math.max(1, 1 / samplesPerSecond), BLOCK_SAMPLES / samplesPerSecond);
  }

  @Override
  public boolean readNext(SampleSink sink) throws IOException {
    double from = (double) blocks * blockSeconds;
    double to = (double) ++blocks * blockSeconds;
    int channel = 0;
    for (Track track : tracks) {
      long last = Math.round(seconds * track.rateHz());
      long first = Math.min(last, (long) (from * track.rateHz()));
      int count = (int) (Math.min(last, (long) (to * track.rateHz())) - first);
      int stored = (int) Math.max(0, Math.min(count, track.frames().length() - first));
      double[][] block = new double[track.channels().size()][count];
      track.frames().read(block, stored);
      for (int c = 0; c < block.length; c++) {
        DoubleUnaryOperator scale = track.scales().get(c);
        for (int i = 0; i < count; i++) {
          double value = scale.applyAsDouble(block[c][i]);
          block[c][i] = i < stored && Double.isFinite(value) ? value : Double.NaN;
        }
        sink.accept(channel++, block[c], count);
      }
    }
    return from < seconds;
  }

  @Override
  public List<Channel> channels() {
    return channels;
  }

  @Override
  public @Nullable LocalDateTime start() {
    return start;
  }

  @Override
  public List<Path> files() {
    return files;
  }

  @Override
  public List<Message> warnings() {
    return Warnings.plain(warnings);
  }

  @Override
  public double expectedSeconds() {
    return seconds;
  }

  @Override
  public void close() throws IOException {
    for (Track track : tracks) {
      track.frames().close();
    }
  }
}

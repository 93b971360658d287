package dev.leadwise.recordings.wav;

import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.SampleSink;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Role;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams one WAV file, or several that start together. */
public final class WavRecording implements Recording {
  private static final int BLOCK_SAMPLES = 1 << 15;

  /** A file, and what its numbers mean: {@code gain * (number - zero)} is in the unit. */
  record Track(Path path, String label, String unit, double gain, double zero) {}

  private record Open(Track track, FileChannel file, WavHeader header) {}

  private final List<Open> tracks = new ArrayList<>();
  private final List<FileChannel> opened = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long blocks;

  private WavRecording() {}

  /** With the files beside it, if it is the first lead of a Hexoskin export. */
  public static Recording open(Path path, String name) throws IOException {
    WavRecording recording = new WavRecording();
    try {
      for (Track track :
          Hexoskin.isExport(path)
              ? Hexoskin.tracks(path)
              : List.of(
                  new Track(
                      path, ChannelLabels.roleOf(name) == Role.ECG ? "ECG" : "signal", "", 1, 0))) {
        recording.add(track);
      }
      Limits.checkChannels(recording.channels.size());
      return recording;
    } catch (IOException e) {
      recording.close();
      throw e;
    }
  }

  private void add(Track track) throws IOException {
    FileChannel file = FileChannel.open(track.path);
    opened.add(file);
    String which = tracks.isEmpty() ? "" : track.path.getFileName() + ": ";
    try {
      WavHeader header = WavHeader.read(file, warning -> warnings.add(which + warning));
      tracks.add(new Open(track, file, header));
      for (int c = 1; c <= header.channels(); c++) {
        channels.add(
            new Channel(
                track.label + (header.channels() == 1 ? "" : c), track.unit, header.rateHz()));
      }
    } catch (InputException e) {
      throw new InputException("%s%s", which, e.getMessage());
    }
  }

  @Override
  public boolean readNext(SampleSink sink) throws IOException {
    double blockSeconds =
        Math.min(1, BLOCK_SAMPLES / channels.stream().mapToDouble(Channel::rateHz).sum());
    double from = (double) blocks * blockSeconds;
    double to = (double) ++blocks * blockSeconds;
    int channel = 0;
    for (Open open : tracks) {
      WavHeader header = open.header;
      // The first file sets the length, and a shorter one ends in missing samples.
      long last = Math.round(expectedSeconds() * header.rateHz());
      long first = Math.min(last, (long) (from * header.rateHz()));
      int count = (int) (Math.min(last, (long) (to * header.rateHz())) - first);
      int frameBytes = header.channels() * header.sampleBytes();
      ByteBuffer data =
          WavHeader.bytes(open.file, header.offset() + first * frameBytes, count * frameBytes);
      double[] samples = new double[count];
      for (int c = 0; c < header.channels(); c++) {
        for (int i = 0; i < count; i++) {
          double value =
              open.track.gain * (header.sample(data, i * header.channels() + c) - open.track.zero);
          samples[i] = first + i < header.frames() && Double.isFinite(value) ? value : Double.NaN;
        }
        sink.accept(channel++, samples, count);
      }
    }
    return from < expectedSeconds();
  }

  @Override
  public List<Channel> channels() {
    return Collections.unmodifiableList(channels);
  }

  @Override
  public @Nullable LocalDateTime start() {
    return null;
  }

  @Override
  public List<Path> files() {
    return tracks.stream().map(open -> open.track.path).toList();
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public double expectedSeconds() {
    WavHeader first = tracks.get(0).header;
    return (double) first.frames() / first.rateHz();
  }

  @Override
  public void close() throws IOException {
    for (FileChannel file : opened) {
      file.close();
    }
  }
}

package dev.leadwise.recordings.wav;

import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.ChannelLabels;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.tracks.BinaryFrames;
import dev.leadwise.recordings.tracks.SampleType;
import dev.leadwise.recordings.tracks.Track;
import dev.leadwise.recordings.tracks.TrackRecording;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Opens a WAV file. */
public final class Wav {
  private Wav() {}

  /** A file has no labels, so its channels are called ECG if its {@code name} says so. */
  public static Recording open(Path path, String name) throws IOException {
    List<String> warnings = new ArrayList<>();
    String label = ChannelLabels.roleOf(name) == Role.ECG ? "ECG" : "signal";
    Track track = track(path, label, "", 1, 0, warnings::add);
    return new TrackRecording(List.of(track), List.of(path), null, warnings);
  }

  /** {@code gain * (number - zero)} is in the unit. */
  static Track track(
      Path path, String label, String unit, double gain, double zero, Consumer<String> warn)
      throws IOException {
    WavHeader header;
    try (FileChannel file = FileChannel.open(path)) {
      header = WavHeader.read(file, warn);
    }
    return Track.scaled(
        IntStream.rangeClosed(1, header.channels())
            .mapToObj(
                c -> new Channel(label + (header.channels() == 1 ? "" : c), unit, header.rateHz()))
            .toList(),
        gain,
        // Only 8-bit samples are unsigned.
        zero + (header.type() == SampleType.UINT8 ? 128 : 0),
        new BinaryFrames(
            path, header.type(), ByteOrder.LITTLE_ENDIAN, header.offset(), header.frames()));
  }
}

package dev.leadwise.recordings;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.SettingSpelling;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.roles.Role;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.recordings.roles.Roles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;

/** All that a file gave. */
public record Read(
    List<Channel> channels,
    List<double[]> samples,
    List<String> warnings,
    LocalDateTime start,
    List<Role> roles) {
  public static Read of(Path path) throws IOException {
    return of(path, ReadOptions.NONE);
  }

  public static Read of(Path path, ReadOptions options) throws IOException {
    try (Recording recording = Recordings.open(path, options)) {
      MemoryRecording loaded = MemoryRecording.load(recording, 1e9);
      List<Channel> channels = recording.channels();
      return new Read(
          channels,
          IntStream.range(0, channels.size()).mapToObj(loaded::samples).toList(),
          Message.texts(recording.warnings(), SettingSpelling.KEYS),
          recording.start(),
          Roles.of(channels, RoleChoice.FROM_LABELS).byChannel());
    }
  }

  public double[] first() {
    return samples.get(0);
  }

  public double rateHz() {
    return channels.get(0).rateHz();
  }

  public String said() {
    return String.join("\n", warnings);
  }
}

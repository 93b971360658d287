package dev.leadwise.reports.results;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.recording.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An open recording, with the size and time that each of its files had before it was opened. A
 * logger may still be writing them, and the result must not claim bytes that came later.
 */
public final class OpenInput implements Closeable {
  /** A file server's clock may be behind this machine's. */
  private static final Duration CLOCK_SLACK = Duration.ofMinutes(10);

  private record FileState(long size, FileTime modified) {
    /** Null for a file that is gone, or that cannot be looked at. */
    static @Nullable FileState of(Path file) {
      try {
        BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
        return new FileState(found.size(), found.lastModifiedTime());
      } catch (IOException e) {
        return null;
      }
    }
  }

  private final Path path;
  private final Recording recording;
  private final Map<Path, FileState> before;
  private Summary.@Nullable Input hashed;

  private OpenInput(Path path, Recording recording, Map<Path, FileState> before) {
    this.path = path;
    this.recording = recording;
    this.before = before;
  }

  /**
   * Only opening a recording tells which other files it has. Where one of them may have grown
   * meanwhile, the recording is opened again.
   */
  public static OpenInput open(Path path, ReadOptions options) throws IOException {
    FileTime recently = FileTime.from(Instant.now().minus(CLOCK_SLACK));
    Map<Path, FileState> own = statesOf(List.of(path));
    Recording recording = Recordings.open(path, options);
    Map<Path, FileState> all = statesOf(recording.files());
    if (all.entrySet().stream()
        .anyMatch(
            file ->
                !own.containsKey(file.getKey())
                    && file.getValue().modified.compareTo(recently) > 0)) {
      recording.close();
      return new OpenInput(path, Recordings.open(path, options), all);
    }
    all.putAll(own);
    return new OpenInput(path, recording, all);
  }

  /** For a recording that is open already, and whose files no one else writes. */
  static OpenInput of(Path path, Recording recording) {
    return new OpenInput(path, recording, statesOf(recording.files()));
  }

  private static Map<Path, FileState> statesOf(List<Path> files) {
    Map<Path, FileState> states = new HashMap<>();
    for (Path file : files) {
      FileState state = FileState.of(file);
      if (state != null) {
        states.put(file, state);
      }
    }
    return states;
  }

  Path path() {
    return path;
  }

  public Recording recording() {
    return recording;
  }

  /** With the hash of each file up to the size that it had before it was opened. */
  synchronized Summary.Input hashed() throws IOException {
    if (hashed == null) {
      Map<String, String> hashes = new LinkedHashMap<>();
      for (Path file : recording.files()) {
        FileState state = before.get(file);
        hashes.put(
            String.valueOf(file.getFileName()),
            Sha256.of(file, state == null ? Long.MAX_VALUE : state.size));
      }
      hashed =
          new Summary.Input(Summary.Input.pathOf(path), hashes.values().iterator().next(), hashes);
    }
    return hashed;
  }

  /** The names of the files that have been written to since. */
  List<String> changedFiles() {
    return recording.files().stream()
        .filter(file -> !Objects.equals(before.get(file), FileState.of(file)))
        .map(file -> String.valueOf(file.getFileName()))
        .toList();
  }

  @Override
  public void close() throws IOException {
    recording.close();
  }
}

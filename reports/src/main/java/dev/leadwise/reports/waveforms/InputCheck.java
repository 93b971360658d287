package dev.leadwise.reports.waveforms;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Checks that a recording is the one that was analyzed. Files that are unchanged are hashed only
 * once. Thread-safe.
 */
public final class InputCheck {
  private record FileState(Path path, long size, FileTime modified) {}

  private final Map<List<FileState>, Collection<String>> hashes = new ConcurrentHashMap<>();

  void require(Summary summary, Path input, Recording recording) throws IOException {
    List<FileState> state = new ArrayList<>();
    for (Path file : recording.files()) {
      state.add(new FileState(file, Files.size(file), Files.getLastModifiedTime(file)));
    }
    Collection<String> found = hashes.get(state);
    if (found == null) {
      found = Summary.Input.of(input, recording).files().values();
      hashes.put(state, found);
    }
    if (!summary.input().files().values().containsAll(found)) {
      throw new InputException(
          "%s is not the file that these results came from: its SHA-256 differs.", input);
    }
  }
}

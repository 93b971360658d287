package dev.leadwise.reports.waveforms;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Checks that a recording is the one that was analyzed. Files that are unchanged are hashed only
 * once. Thread-safe.
 */
public final class InputCheck {
  private record FileState(Path path, long size, FileTime modified) {}

  private final Map<List<FileState>, Map<String, String>> hashes = new ConcurrentHashMap<>();

  void require(Summary summary, Path input, Recording recording) throws IOException {
    List<FileState> state = new ArrayList<>();
    for (Path file : recording.files()) {
      state.add(new FileState(file, Files.size(file), Files.getLastModifiedTime(file)));
    }
    Map<String, String> found = hashes.get(state);
    if (found == null) {
      found = Summary.Input.of(input, recording).files();
      hashes.put(state, found);
    }
    Map<String, String> listed = summary.input().files();
    // An earlier release read fewer side files, and so did not list them.
    boolean listsAll = listed.size() >= found.size();
    boolean same =
        found.containsValue(summary.input().sha256())
            && found.entrySet().stream()
                .filter(file -> listsAll || listed.containsKey(file.getKey()))
                .allMatch(file -> listed.containsValue(file.getValue()));
    if (!same) {
      throw new InputException(
          "%s is not the file that these results came from: its SHA-256 differs.", input);
    }
  }
}

package dev.leadwise.cluster;

import dev.leadwise.datasets.reference.Subjects;
import dev.leadwise.flags.Flags;
import dev.leadwise.recordings.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the recordings of an input by the rules of {@code analyze}. The rules run on a local copy
 * of the folder, in which all files are empty but the headers and {@code subjects.csv}.
 */
final class Listing {
  /** A recording, and the names of the files beside it that it needs. */
  record Found(HadoopPath path, List<String> files) {}

  private record Likeness(Path folder, Set<String> names) {}

  private static final String SUBJECTS = "subjects.csv";

  /** The subjects, and the headers that name a recording's other files. */
  private static final Pattern READ_IN_LISTING =
      Pattern.compile("(?s)subjects\\.csv|(?i:.*\\.hea|unisens\\.xml)");

  private final List<String> denials = new ArrayList<>();
  private final Scratch scratch;
  private final Map<String, Likeness> likenesses = new HashMap<>();

  Listing(Scratch scratch) {
    this.scratch = scratch;
  }

  List<Found> of(HadoopPath input) throws IOException {
    boolean whole = input.isFolder();
    HadoopPath folder = whole ? input : input.parent();
    Likeness likeness = likeness(folder);
    List<Found> found = new ArrayList<>();
    for (Path recording :
        Inputs.expand(whole ? likeness.folder : likeness.folder.resolve(input.name()))) {
      String name = String.valueOf(recording.getFileName());
      // A segment of a WFDB record has parts of its own.
      Stream<String> parts =
          Inputs.partsOf(recording)
              .flatMap(
                  part ->
                      Stream.concat(
                          Stream.of(part), Inputs.partsOf(recording.resolveSibling(part))));
      found.add(
          new Found(
              folder.child(name),
              Stream.concat(Stream.of(name, SUBJECTS), parts)
                  .distinct()
                  .filter(likeness.names::contains)
                  .toList()));
    }
    return found;
  }

  /** Warnings about the folders that have been listed. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>(denials);
    likenesses.forEach(
        (address, likeness) ->
            Subjects.unmatched(likeness.folder)
                .forEach(
                    warning -> warnings.add(warning.replace(likeness.folder.toString(), address))));
    return warnings;
  }

  private Likeness likeness(HadoopPath folder) throws IOException {
    Likeness likeness = likenesses.get(folder.address());
    if (likeness == null) {
      likeness =
          new Likeness(
              scratch.folder("likeness" + likenesses.size() + "/" + folder.name()),
              new HashSet<>(folder.exists() ? folder.list(false) : List.of()));
      for (String name : List.copyOf(likeness.names)) {
        Path copy = likeness.folder.resolve(name);
        String denial =
            READ_IN_LISTING.matcher(name).matches() ? download(folder.child(name), copy) : null;
        if (denial != null && name.equals(SUBJECTS)) {
          denials.add("The subjects are unknown. " + denial);
          likeness.names.remove(name);
          Files.deleteIfExists(copy);
        } else if (Files.notExists(copy)) {
          Files.write(copy, new byte[0]);
        }
      }
      likenesses.put(folder.address(), likeness);
    }
    return likeness;
  }

  /**
   * Downloads a file, or returns why access is denied. A denied header then fails in its own task.
   */
  private static @Nullable String download(HadoopPath file, Path copy) throws IOException {
    try {
      file.download(copy);
      return null;
    } catch (IOException e) {
      if (!RecordingTask.isFaultOfInput(e)) {
        throw e;
      }
      return Flags.describe(e);
    }
  }
}

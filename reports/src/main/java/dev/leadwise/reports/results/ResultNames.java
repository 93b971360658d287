package dev.leadwise.reports.results;

import static java.util.Objects.requireNonNull;

import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses each recording's folder, so that two recordings never share one. */
public final class ResultNames {
  private final Path out;
  private final Set<String> taken = new HashSet<>(Set.of(Failures.FILE));

  ResultNames(Path out) {
    this.out = out;
  }

  /**
   * NAME, or NAME-2, NAME-3 and so on where that belongs to something else. A folder is reused if
   * it holds the results of the same path, or of the same file before it was moved.
   */
  Path folderFor(Summary.Input input) throws IOException {

    Path free = null;
    for (int n = 1; ; n++) {
      Path folder = out.resolve(numbered(Path.of(input.path()), n));
      if (taken.contains(key(folder))) {
        continue;
      }
      boolean absent = Files.notExists(folder, LinkOption.NOFOLLOW_LINKS);
      if (free == null && (absent || isEmptyFolder(folder))) {
        free = folder;
      }
      if (absent || holds(folder, input)) {
        Path chosen = absent ? requireNonNull(free) : folder;
        taken.add(key(chosen));
        return chosen;
      }
    }
  }

  /** A recording's name for n = 1, and then NAME-2 and so on. It is never a hidden one. */
  public static String numbered(Path recording, int n) {
    return Text.printable(Inputs.name(recording)).replaceFirst("^\\.", "_")
        + (n == 1 ? "" : "-" + n);
  }

  /**
   * Takes the first of a recording's possible folders that has a result, for the rest of the run.
   */
  OutputFolder.@Nullable Published claim(
      Path recording, Function<Path, Optional<OutputFolder.Published>> resultIn) {
    return IntStream.iterate(1, n -> n + 1)
        .mapToObj(n -> out.resolve(numbered(recording, n)))
        .takeWhile(Files::exists)
        .flatMap(folder -> resultIn.apply(folder).stream())
        .findFirst()
        .filter(found -> taken.add(key(found.folder())))
        .orElse(null);
  }

  /** Many file systems ignore letter case. */
  private static String key(Path folder) {
    return String.valueOf(folder.getFileName()).toLowerCase(Locale.ROOT);
  }

  private static boolean isEmptyFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isEmpty();
    }
  }

  private static boolean holds(Path folder, Summary.Input input) {
    try {
      Summary.Input earlier = Summary.read(folder).input();
      boolean moved =
          earlier.files().equals(input.files()) && Files.notExists(Path.of(earlier.path()));
      return !Files.isSymbolicLink(folder) && (moved || earlier.path().equals(input.path()));
    } catch (IOException | InvalidPathException e) {
      // A folder that cannot be read as a result is never replaced.
      return false;
    }
  }
}

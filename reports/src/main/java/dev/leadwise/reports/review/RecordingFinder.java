package dev.leadwise.reports.review;

import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the recording that a result came from, also after either has moved. Not thread-safe.
 *
 * <p>It looks under the paths that the user named, then around the results, and then where the
 * recording was analyzed. Last, it tries the named files that have another name.
 */
public final class RecordingFinder {
  /** A folder of results, and the folder that some of their recordings were analyzed in. */
  private record Origin(Path results, List<String> folder) {}

  /** A folder in which a recording of that origin was found by its hash. */
  private record Move(Origin origin, Path folder) {}

  private final Map<String, List<Path>> namedByName = new HashMap<>();
  private final Map<String, List<Path>> namedByExtension = new HashMap<>();
  private final Map<Path, String> hashes = new HashMap<>();
  private final Map<Origin, List<Path>> nearbyFolders = new HashMap<>();
  private final Set<Move> moves = new HashSet<>();

  /** Each input is a recording, or a folder that is searched with all the folders within it. */
  public RecordingFinder(List<Path> inputs) throws IOException {
    for (Path input : inputs) {
      if (!Files.exists(input)) {
        throw new InputException("%s names %s, which does not exist.", Setting.INPUT, input);
      }
      for (Path file : filesUnder(input.toAbsolutePath().normalize())) {
        String name = Text.composed(String.valueOf(file.getFileName()));
        namedByName.computeIfAbsent(name, key -> new ArrayList<>()).add(file);
        namedByExtension.computeIfAbsent(extension(name), key -> new ArrayList<>()).add(file);
      }
    }
  }

  /** The shallowest first. What cannot be read is skipped. */
  private static List<Path> filesUnder(Path input) throws IOException {
    List<Path> files = new ArrayList<>();
    Files.walkFileTree(
        input,
        Set.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile()) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) {
            return FileVisitResult.CONTINUE;
          }
        });
    files.sort(
        Comparator.comparingInt(Path::getNameCount).thenComparing(Comparator.naturalOrder()));
    return files;
  }

  private static String extension(String name) {
    return name.substring(Math.max(0, name.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
  }

  /** Null if it is nowhere. A file that is where it was analyzed is not hashed here. */
  public @Nullable Path find(Path result, Summary.Input input) {
    // The results may have been made on a system with the other separator.
    List<String> parts = List.of(input.path().split("[/\\\\]", -1));
    String name = parts.get(parts.size() - 1);
    Path found = firstWith(input.sha256(), namedByName.get(Text.composed(name)));
    if (found == null) {
      Origin origin =
          new Origin(
              result.toAbsolutePath().normalize().resolveSibling(""),
              parts.subList(0, parts.size() - 1));
      found = nearby(origin, name, input);
    }
    if (found == null && Files.isRegularFile(Path.of(input.path()))) {
      found = Path.of(input.path());
    }
    return found != null ? found : firstWith(input.sha256(), namedByExtension.get(extension(name)));
  }

  private @Nullable Path firstWith(String sha256, @Nullable List<Path> files) {
    return Stream.ofNullable(files)
        .flatMap(List::stream)
        .filter(file -> hashOf(file).equals(sha256))
        .findFirst()
        .orElse(null);
  }

  /**
   * If a study was moved or copied as a whole, its recordings keep their place relative to its
   * results. One matching hash confirms that for a whole folder.
   */
  private @Nullable Path nearby(Origin origin, String name, Summary.Input input) {
    Path analyzed = Path.of(input.path());
    for (Path folder : nearbyFolders.computeIfAbsent(origin, RecordingFinder::foldersAround)) {
      Path file = resolved(folder, List.of(name));
      if (file == null || !Files.isRegularFile(file)) {
        continue;
      }
      if (isSameFile(file, analyzed)) {
        return analyzed;
      }
      if (moves.contains(new Move(origin, folder)) || hashOf(file).equals(input.sha256())) {
        moves.add(new Move(origin, folder));
        return file;
      }
    }
    return null;
  }

  /**
   * The folders to try, the nearest first: each tail of the old path, under each folder above the
   * results.
   */
  private static List<Path> foldersAround(Origin origin) {
    List<Path> folders = new ArrayList<>();
    for (Path above = origin.results; above != null; above = above.getParent()) {
      for (int from = 0; from <= origin.folder.size(); from++) {
        Path folder = resolved(above, origin.folder.subList(from, origin.folder.size()));
        if (folder != null && Files.isDirectory(folder) && !folders.contains(folder)) {
          folders.add(folder);
        }
      }
    }
    return folders;
  }

  /** Null if this system allows no such path. */
  private static @Nullable Path resolved(Path folder, List<String> names) {
    try {
      return Path.of(folder.toString(), names.toArray(String[]::new));
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  /** Empty for a file that cannot be read. */
  private String hashOf(Path file) {
    return hashes.computeIfAbsent(
        file,
        key -> {
          try {
            return Sha256.of(key);
          } catch (IOException e) {
            return "";
          }
        });
  }
}

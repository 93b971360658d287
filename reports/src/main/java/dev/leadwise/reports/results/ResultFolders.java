package dev.leadwise.reports.results;

import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The result folders that some paths stand for, found without reading them.
 *
 * @param byName a folder's own name, with as many of its parents' as tell it from the others
 * @param failures the errors of the inputs that gave no result, by input
 */
public record ResultFolders(Map<String, Path> byName, Map<String, String> failures) {
  /** Each path is a result folder, or a folder of them. */
  public static ResultFolders find(List<Path> paths) throws IOException {
    Set<Path> folders = new LinkedHashSet<>();
    Map<String, String> failures = new LinkedHashMap<>();
    for (Path path : paths) {
      if (!Files.isDirectory(path)) {
        throw new InputException("%s is not a folder of results.", path);
      }
      int before = failures.size();
      try (Stream<Path> inside = Files.list(path)) {
        Stream.concat(Stream.of(path), inside.sorted())
            .filter(ResultFolders::isResult)
            .forEach(folder -> folders.add(folder.toAbsolutePath().normalize()));
      }
      failures.putAll(OutputFolder.failuresIn(path));
      if (folders.isEmpty() && failures.size() == before) {
        throw new InputException("%s holds no results. Give the folder that analyze wrote.", path);
      }
    }
    Map<String, Long> uses =
        folders.stream()
            .collect(
                Collectors.groupingBy(
                    folder -> String.valueOf(folder.getFileName()), Collectors.counting()));
    Map<String, Path> byName = new LinkedHashMap<>();
    for (Path folder : folders) {
      String own = String.valueOf(folder.getFileName());
      byName.put(uses.getOrDefault(own, 0L) == 1 ? own : distinctEnd(folder, folders), folder);
    }
    return new ResultFolders(byName, failures);
  }

  private static String distinctEnd(Path folder, Set<Path> folders) {
    int count = folder.getNameCount();
    return IntStream.range(2, count)
        .mapToObj(depth -> folder.subpath(count - depth, count))
        .filter(end -> folders.stream().filter(other -> other.endsWith(end)).count() == 1)
        .findFirst()
        .orElse(folder.subpath(0, count))
        .toString();
  }

  private static boolean isResult(Path folder) {
    return Files.exists(folder.resolve(Summary.FILE))
        || Files.exists(folder.resolve(VerdictCsvWriter.SEGMENTS));
  }
}

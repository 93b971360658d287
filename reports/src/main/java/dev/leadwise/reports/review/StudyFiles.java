package dev.leadwise.reports.review;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.LabelTable;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.Warnings;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.Wording;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Locates a study's recordings and its file of marks, and warns of those that are missing or
 * misplaced.
 */
public final class StudyFiles {
  private final Map<Path, Summary> results;
  private final Map<Path, Path> found = new LinkedHashMap<>();

  /**
   * {@code results} has each summary by its folder, and {@code inputs} the paths of {@code
   * --input}.
   */
  public StudyFiles(Map<Path, Summary> results, List<Path> inputs, DoubleConsumer progress)
      throws IOException {
    this.results = results;
    RecordingFinder finder = new RecordingFinder(inputs);
    int done = 0;
    for (Map.Entry<Path, Summary> result : results.entrySet()) {
      progress.accept((double) done++ / results.size());
      Path recording = finder.find(result.getKey(), result.getValue().input());
      if (recording != null) {
        found.put(result.getKey(), recording);
      }
    }
  }

  /** The recording of the result in that folder; null if it was not found. */
  public @Nullable Path recording(Path result) {
    return found.get(result);
  }

  /** Such as "2 recordings were not found: a, b (analyzed in /data)"; empty if all were. */
  public String missing() {
    List<Summary> missing =
        results.entrySet().stream()
            .filter(result -> !found.containsKey(result.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    if (missing.isEmpty()) {
      return "";
    }
    return "%s not found: %s (analyzed in %s)"
        .formatted(
            Text.count(missing.size(), "recording") + (missing.size() == 1 ? " was" : " were"),
            Wording.some(missing.stream().map(Summary::name).toList()),
            Wording.some(
                missing.stream()
                    .map(
                        summary -> Objects.toString(analyzed(summary).getParent(), "another place"))
                    .distinct()
                    .toList()));
  }

  private static Path analyzed(Summary summary) {
    return Path.of(summary.input().path());
  }

  private static List<Path> labelsBeside(Stream<Path> recordings) {
    return recordings
        .filter(Path::isAbsolute)
        .map(file -> file.resolveSibling(LabelTable.FILE))
        .distinct()
        .toList();
  }

  private List<Path> besideNow() {
    return labelsBeside(found.values().stream());
  }

  private List<Path> besideBefore() {
    return labelsBeside(results.values().stream().map(StudyFiles::analyzed));
  }

  private static Path amongResults(Path results) {
    Path folder = results.toAbsolutePath().normalize();
    return Files.exists(folder.resolve(Summary.FILE))
        ? folder.resolveSibling(LabelTable.FILE)
        : folder.resolve(LabelTable.FILE);
  }

  /**
   * The file of the marks. One that exists is kept: among the results, beside the recordings, or
   * where those were. A new one goes beside the recordings, where {@code train} looks for it, or
   * among the results if the recordings have no one folder that can be written to.
   *
   * @param folder a folder of results, or one recording's
   */
  public LabelsFile usualLabels(Path folder) {
    List<Path> now = besideNow();
    List<Path> before = besideBefore();
    boolean together = now.size() == 1 && (before.size() <= 1 || found.size() == results.size());
    List<Path> places = new ArrayList<>(together || before.size() == 1 ? now : List.of());
    places.addAll(before.size() == 1 ? before : List.of());
    places.removeIf(file -> !Files.isWritable(file.resolveSibling(".")));
    Path amongResults = amongResults(folder);
    return new LabelsFile(
        Stream.concat(Stream.of(amongResults), places.stream())
            .filter(Files::exists)
            .findFirst()
            .orElse(together && places.contains(now.get(0)) ? now.get(0) : amongResults));
  }

  /**
   * Warnings about marks that lie apart from the recordings, or in a file that is not used.
   *
   * @param folders those of results that the user named
   */
  public List<Message> labelWarnings(LabelsFile used, List<Path> folders) {
    List<Path> now = besideNow();
    List<Path> before = besideBefore();
    Warnings warnings = new Warnings();
    List<String> others =
        Stream.of(folders.stream().map(StudyFiles::amongResults).toList(), now, before)
            .flatMap(List::stream)
            .distinct()
            .filter(file -> holdsOtherMarks(file, used))
            .map(Path::toString)
            .toList();
    if (!others.isEmpty()) {
      warnings.add(
          Message.of(
              "The marks in %s are left out, since this study's are in %s. Add their rows to that file, or name one with %s.",
              Wording.some(others), used.path(), Setting.LABELS));
    }
    if (now.size() == 1 && !now.contains(used.path()) && before.contains(used.path())) {
      warnings.add(
          "The marks are in %s, where the recordings were analyzed. For train and evaluate to find them, move that file to %s."
              .formatted(used.path(), now.get(0)));
    }
    return warnings.list();
  }

  /** Whether a file has rows of this study that the used one lacks. A copy has none. */
  private boolean holdsOtherMarks(Path file, LabelsFile used) {
    if (file.equals(used.path()) || !Files.exists(file)) {
      return false;
    }
    try {
      List<Summary> summaries = List.copyOf(results.values());
      List<Label> rows = new ArrayList<>(new LabelsFile(file).read());
      rows.removeAll(new HashSet<>(used.read()));
      StudyLabels labels = new StudyLabels(rows, summaries);
      return summaries.stream().anyMatch(summary -> labels.rowCount(summary) > 0);
    } catch (IOException e) {
      // A file that cannot be read may hold marks.
      return true;
    }
  }
}

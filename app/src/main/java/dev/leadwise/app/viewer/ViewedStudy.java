package dev.leadwise.app.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.flags.Flags;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.reports.results.ResultFolders;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.reports.review.StudyFiles;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The results that the viewer serves, as they were at one moment. Only their summaries are read
 * until more is asked for.
 */
final class ViewedStudy {
  /**
   * A recording.
   *
   * @param id the name of its result folder, by which the pages ask for it
   * @param analysis changes whenever it is analyzed again
   * @param input where the recording is expected
   */
  record Member(String id, String analysis, Path folder, Summary summary, Path input) {
    String reportLink() {
      return linkTo(id);
    }

    boolean isCurrent() {
      return analysis.equals(analysisOf(folder));
    }

    /**
     * Call it after reading from the folder, since a new analysis may have replaced it meanwhile.
     */
    void requireCurrent() throws RequestRefused {
      if (!isCurrent()) {
        throw RequestRefused.outdated(id);
      }
    }
  }

  private final Path folder;
  private final String analysis;
  private final Map<String, Member> members = new LinkedHashMap<>();
  private final Map<String, String> failures;
  private final StudyFiles files;
  private final StudyQueues queues = new StudyQueues(this);

  /** {@code inputs} are the recordings or folders of them that the user named. */
  ViewedStudy(Path folder, List<Path> inputs, DoubleConsumer progress) throws IOException {
    this.folder = folder;
    ResultFolders found = ResultFolders.find(List.of(folder));
    analysis = analysisOf(found);
    failures = new LinkedHashMap<>(found.failures());
    Map<Path, String> analyses = new LinkedHashMap<>();
    Map<Path, Summary> summaries = new LinkedHashMap<>();
    for (Path result : found.byName().values()) {
      try {
        analyses.put(result, analysisOf(result));
        summaries.put(result, Summary.read(result));
      } catch (IOException e) {
        if (isOneResult()) {
          throw e;
        }
        failures.put(result.toString(), Flags.describe(e));
      }
    }
    files = new StudyFiles(summaries, inputs, progress);
    // With one result and one named file, take that file. Opening refuses it if its hash differs.
    boolean named =
        summaries.size() == 1 && inputs.size() == 1 && Files.isRegularFile(inputs.get(0));
    found
        .byName()
        .forEach(
            (id, result) -> {
              Summary summary = summaries.get(result);
              if (summary != null) {
                Path input = named ? inputs.get(0) : files.recording(result);
                members.put(
                    id,
                    new Member(
                        id,
                        analyses.getOrDefault(result, ""),
                        result,
                        summary,
                        input == null ? Path.of(summary.input().path()) : input));
              }
            });
  }

  /**
   * An identifier of the analysis, from its summary file, which each analysis writes anew. Empty if
   * there is none.
   */
  private static String analysisOf(Path result) {
    try {
      BasicFileAttributes summary =
          Files.readAttributes(result.resolve(Summary.FILE), BasicFileAttributes.class);
      return summary.lastModifiedTime().toMillis() + "-" + summary.size();
    } catch (IOException e) {
      return "";
    }
  }

  private static String analysisOf(ResultFolders found) {
    StringBuilder all = new StringBuilder(found.failures().toString());
    found.byName().forEach((id, result) -> all.append(id).append(analysisOf(result)));
    return Sha256.of(all.toString().getBytes(UTF_8));
  }

  /** Changes whenever a result is added, replaced or removed. */
  String analysis() {
    return analysis;
  }

  boolean isCurrent() throws IOException {
    return analysis.equals(analysisOf(ResultFolders.find(List.of(folder))));
  }

  static String linkTo(String id) {
    return "report?recording=" + URLEncoder.encode(id, UTF_8);
  }

  Path folder() {
    return folder;
  }

  /** Whether the user named one recording's folder, and not a study's. */
  boolean isOneResult() {
    return Files.exists(folder.resolve(Summary.FILE));
  }

  List<Member> members() {
    return List.copyOf(members.values());
  }

  List<Summary> summaries() {
    return members.values().stream().map(Member::summary).toList();
  }

  Map<String, String> failures() {
    return failures;
  }

  StudyFiles files() {
    return files;
  }

  StudyQueues queues() {
    return queues;
  }

  @Nullable Member member(String id) {
    return members.get(id);
  }
}

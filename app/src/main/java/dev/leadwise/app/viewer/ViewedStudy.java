package dev.leadwise.app.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.results.ResultFolders;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The recordings that the viewer serves. Only their summaries are read until more is asked for. */
final class ViewedStudy {
  /**
   * A recording.
   *
   * @param id the name of its result folder, by which the pages ask for it
   * @param input where the recording is expected
   */
  record Member(String id, Path folder, Summary summary, Path input) {
    String reportLink() {
      return linkTo(id);
    }
  }

  private final Path folder;
  private final Map<String, Member> members = new LinkedHashMap<>();
  private final Map<String, String> failures;

  /** {@code moved} is the recording or the folder of them, where the summaries' paths are old. */
  ViewedStudy(Path folder, @Nullable Path moved) throws IOException {
    this.folder = folder;
    ResultFolders found = ResultFolders.find(List.of(folder));
    failures = new LinkedHashMap<>(found.failures());
    if (moved != null && !Files.isDirectory(moved) && found.byName().size() > 1) {
      throw new InputException(
          "For several results, --input must name the folder of the recordings.");
    }
    for (Map.Entry<String, Path> result : found.byName().entrySet()) {
      try {
        Summary summary = Summary.read(result.getValue());
        Path input = Path.of(summary.input().path());
        if (moved != null) {
          input =
              Files.isDirectory(moved) ? moved.resolve(String.valueOf(input.getFileName())) : moved;
        }
        members.put(
            result.getKey(), new Member(result.getKey(), result.getValue(), summary, input));
      } catch (IOException e) {
        if (isOneResult()) {
          throw e;
        }
        failures.put(result.getValue().toString(), InputException.describe(e));
      }
    }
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

  Member member(String id) throws RequestRefused {
    Member member = members.get(id);
    if (member == null) {
      throw new RequestRefused(404, "This study has no recording \"" + Text.excerpt(id) + "\".");
    }
    return member;
  }
}

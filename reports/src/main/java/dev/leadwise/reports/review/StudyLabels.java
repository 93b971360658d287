package dev.leadwise.reports.review;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.results.Summary;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The rows of a {@code labels.csv}, by the recording that they belong to. */
public final class StudyLabels {
  private final Map<String, List<Label>> byRecord;
  private final Set<String> sharedNames;

  public StudyLabels(List<Label> labels, List<Summary> recordings) {
    byRecord = labels.stream().collect(Collectors.groupingBy(Label::record));
    sharedNames = sharedNames(recordings);
  }

  /**
   * The names that two different recordings have. A row could mean either, so it counts for none.
   */
  public static Set<String> sharedNames(List<Summary> recordings) {
    Map<String, String> hashes = new HashMap<>();
    Set<String> shared = new HashSet<>();
    for (Summary recording : recordings) {
      String hash = recording.input().sha256();
      if (!hashes.computeIfAbsent(recordOf(recording), name -> hash).equals(hash)) {
        shared.add(recordOf(recording));
      }
    }
    return shared;
  }

  /** What the column {@code record} calls it. */
  public static String recordOf(Summary recording) {
    return Text.composed(recording.name());
  }

  /** In the order of the file, in which a later row overrules an earlier one. */
  public List<Label> of(Summary recording) {
    String record = recordOf(recording);
    return sharedNames.contains(record) ? List.of() : byRecord.getOrDefault(record, List.of());
  }

  public List<Label> on(Summary recording, int segment) {
    return of(recording).stream()
        .filter(label -> label.holds((double) segment * Window.SEGMENT_SECONDS))
        .toList();
  }
}

package dev.leadwise.reports.review;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.Labels;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.Wording;
import dev.leadwise.reports.results.Summary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The labels of a {@code labels.csv}, by the recording that they belong to. Not thread-safe. */
public final class StudyLabels {
  private final List<Summary> recordings;
  private final Set<String> names = new HashSet<>();
  private final Set<String> sharedNames = new HashSet<>();
  private final Map<String, List<Label>> byRecord;
  private final IdentityHashMap<Summary, RecordingLabels> resolved = new IdentityHashMap<>();

  public StudyLabels(List<Label> rows, List<Summary> recordings) {
    this.recordings = recordings;
    Map<String, String> hashes = new HashMap<>();
    for (Summary recording : recordings) {
      String record = recordOf(recording);
      String hash = recording.input().sha256();
      names.add(record);
      if (!hashes.computeIfAbsent(record, name -> hash).equals(hash)) {
        sharedNames.add(record);
      }
    }
    byRecord = Labels.byRecord(rows, names);
  }

  /** Whether another recording has its name. A row could mean either, so it counts for none. */
  public boolean isAmbiguous(Summary recording) {
    return sharedNames.contains(recordOf(recording));
  }

  public MarkedRecording target(Summary recording) {
    return new MarkedRecording(recordOf(recording), candidatesOf(recording), names);
  }

  private static String recordOf(Summary recording) {
    return Text.composed(recording.name());
  }

  private static List<String> candidatesOf(Summary recording) {
    return List.copyOf(recording.coverage().usableByChannel().keySet());
  }

  /** How many rows of the file name it. */
  public int rowCount(Summary recording) {
    return rowsOf(recording).size();
  }

  private List<Label> rowsOf(Summary recording) {
    return isAmbiguous(recording)
        ? List.of()
        : byRecord.getOrDefault(recordOf(recording), List.of());
  }

  public RecordingLabels of(Summary recording) {
    return resolved.computeIfAbsent(
        recording, own -> new RecordingLabels(rowsOf(own), candidatesOf(own)));
  }

  /** Without letter case, punctuation and leading zeros. */
  private static String loosely(String name) {
    return Text.folded(name).replaceAll("[^\\p{L}\\d]|(?<!\\d)0+(?=\\d)", "");
  }

  /**
   * The records that nearly name a recording. Any others may be of recordings that were not
   * analyzed.
   */
  private List<String> misspelledRecords() {
    List<String> unmatched = byRecord.keySet().stream().filter(r -> !names.contains(r)).toList();
    if (unmatched.isEmpty()) {
      return List.of();
    }
    Set<String> near = names.stream().map(StudyLabels::loosely).collect(Collectors.toSet());
    return unmatched.stream()
        .filter(record -> near.contains(loosely(Inputs.nameIn(record))))
        .map(record -> '"' + Text.excerpt(record) + '"')
        .toList();
  }

  /** Warnings about rows that seem meant for this study, but are ignored. */
  public List<String> warnings() {
    List<String> unknown = new ArrayList<>();
    for (Summary recording : recordings) {
      List<String> candidates = candidatesOf(recording);
      rowsOf(recording).stream()
          .map(Label::channel)
          .map(Labels.channelsAmong(candidates))
          .filter(channel -> !channel.equals(Label.EVERY_CHANNEL) && !candidates.contains(channel))
          .distinct()
          .forEach(c -> unknown.add("\"%s\" of %s".formatted(Text.excerpt(c), recording.name())));
    }
    List<String> ambiguous = sharedNames.stream().filter(byRecord::containsKey).sorted().toList();
    List<String> warnings = new ArrayList<>();
    if (!unknown.isEmpty()) {
      warnings.add(
          "labels.csv names channels that are no candidates, and those rows are left out: %s."
              .formatted(Wording.some(unknown)));
    }
    List<String> misspelled = misspelledRecords();
    if (!misspelled.isEmpty()) {
      warnings.add(
          "labels.csv has rows that match no recording, and they are left out: %s. Names must agree in letter case and leading zeros."
              .formatted(Wording.some(misspelled)));
    }
    if (!ambiguous.isEmpty()) {
      warnings.add(
          "The marks of %s are left out, since two recordings have that name. Rename one, and analyze it again."
              .formatted(Wording.some(ambiguous)));
    }
    return warnings;
  }
}

package dev.leadwise.reports.review;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.datasets.reference.Labels;
import dev.leadwise.features.signal.Window;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The labels in force on one recording, which can be looked up by segment. */
public final class RecordingLabels {
  private final List<Label> all;
  private final List<String> candidates;
  private final Map<String, NavigableMap<Double, Label>> byStart = new HashMap<>();

  RecordingLabels(List<Label> rows, List<String> candidates) {
    this.all = Labels.inForce(rows, candidates);
    this.candidates = candidates;
  }

  /** All the labels. No two cover the same segment of a candidate. */
  public List<Label> all() {
    return all;
  }

  /** Null where there is no label. */
  public @Nullable Label on(int segment, String candidate) {
    double start = (double) segment * Window.SEGMENT_SECONDS;
    Map.Entry<Double, Label> nearest =
        byStart.computeIfAbsent(candidate, this::index).floorEntry(start);
    return nearest != null && nearest.getValue().holds(start) ? nearest.getValue() : null;
  }

  /** Those of all candidates. */
  public List<Label> on(int segment) {
    return candidates.stream().flatMap(name -> Stream.ofNullable(on(segment, name))).toList();
  }

  private NavigableMap<Double, Label> index(String candidate) {
    NavigableMap<Double, Label> index = new TreeMap<>();
    for (Label label : all) {
      if (label.appliesTo(candidate) && label.firstEdgeSeconds() < label.lastEdgeSeconds()) {
        index.put(label.firstEdgeSeconds(), label);
      }
    }
    return index;
  }
}

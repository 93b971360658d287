package dev.leadwise.training.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What became of the sets' candidates, each in each whole segment.
 *
 * @param clean those that got that label, by its source
 * @param leftOut by the cause
 */
public record LabelCounts(
    Map<String, Long> clean, Map<String, Long> artifact, Map<String, Long> leftOut) {
  public LabelCounts() {
    this(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
  }

  public void count(Labeller.Row row) {
    if (row.source().isEmpty()) {
      leaveOut("no label or trusted reference covers them", 1);
    } else if (row.rejected() != null) {
      leaveOut("a signal check rejects them before any model", 1);
    } else if (row.clean() == null && row.source().equals("labels")) {
      leaveOut(
          "their beats speak against the label: clear and regular ones are no artifact, and disputed ones are not clean",
          1);
    } else if (row.clean() == null) {
      leaveOut("their heart rate is neither right nor clearly wrong", 1);
    } else {
      (row.clean() ? clean : artifact).merge(row.source(), 1L, Long::sum);
    }
  }

  public void leaveOut(String cause, long count) {
    if (count > 0) {
      leftOut.merge(cause, count, Long::sum);
    }
  }

  /** A sentence for each source and each cause. */
  public List<String> describe() {
    List<String> lines = new ArrayList<>();
    new TreeMap<>(
            Map.of(
                "labels", "labels.csv", "beats", "reference beats", "holter", "Holter recordings"))
        .forEach(
            (source, name) -> {
              if (clean.containsKey(source) || artifact.containsKey(source)) {
                lines.add(
                    "From %s: %s clean and %s artifact."
                        .formatted(
                            name,
                            clean.getOrDefault(source, 0L),
                            artifact.getOrDefault(source, 0L)));
              }
            });
    leftOut.forEach((cause, count) -> lines.add("Left out: %s, since %s.".formatted(count, cause)));
    return lines;
  }
}

package dev.leadwise.datasets.reference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Cuts out of each of a recording's labels the whole segments that a later label holds too. */
final class LabelOverlaps {
  /** By channel, the stretches that later labels hold, as start to end. They never touch. */
  private final Map<String, NavigableMap<Double, Double>> taken = new HashMap<>();

  private LabelOverlaps() {}

  /** In the order of the rows. A row that nothing overrules stays as it is. */
  static List<Label> resolved(List<Label> rows) {
    LabelOverlaps later = new LabelOverlaps();
    List<List<Label>> parts = new ArrayList<>();
    for (int n = rows.size() - 1; n >= 0; n--) {
      Label row = rows.get(n);
      if (row.firstEdgeSeconds() < row.lastEdgeSeconds()) {
        parts.add(later.partsOf(row));
        later.take(row);
      } else {
        parts.add(List.of(row));
      }
    }
    Collections.reverse(parts);
    return parts.stream().flatMap(List::stream).toList();
  }

  private List<Label> partsOf(Label row) {
    double first = row.firstEdgeSeconds();
    double last = row.lastEdgeSeconds();
    List<String> rivals = new ArrayList<>();
    for (String channel : taken.keySet()) {
      boolean shared = channel.equals(Label.EVERY_CHANNEL) || row.appliesTo(channel);
      if (shared && isTaken(channel, first, last)) {
        rivals.add(channel);
      }
    }
    if (rivals.isEmpty()) {
      return List.of(row);
    }
    NavigableSet<Double> ends = new TreeSet<>(List.of(last));
    for (String rival : rivals) {
      NavigableMap<Double, Double> stretches = stretchesOf(rival);
      Double before = stretches.floorKey(first);
      stretches
          .subMap(before == null ? first : before, last)
          .forEach((from, to) -> ends.addAll(List.of(from, to)));
    }
    List<Label> parts = new ArrayList<>();
    double from = first;
    for (double to : ends.subSet(first, false, last, true)) {
      double start = from;
      Set<String> except =
          rivals.stream().filter(rival -> isTaken(rival, start, to)).collect(Collectors.toSet());
      if (!except.contains(Label.EVERY_CHANNEL) && !except.contains(row.channel())) {
        except.addAll(row.except());
        parts.add(
            new Label(
                row.record(),
                row.channel(),
                from == first ? row.startSeconds() : from,
                to == last ? row.endSeconds() : to,
                row.clean(),
                row.group(),
                row.cause(),
                true,
                Set.copyOf(except)));
      }
      from = to;
    }
    return parts;
  }

  /** Whether later labels cover any of that time. */
  private boolean isTaken(String channel, double from, double to) {
    Map.Entry<Double, Double> nearest = stretchesOf(channel).lowerEntry(to);
    return nearest != null && nearest.getValue() > from;
  }

  private void take(Label row) {
    NavigableMap<Double, Double> stretches = stretchesOf(row.channel());
    double from = row.firstEdgeSeconds();
    double to = row.lastEdgeSeconds();
    for (Map.Entry<Double, Double> met = stretches.floorEntry(to);
        met != null && met.getValue() >= from;
        met = stretches.floorEntry(to)) {
      from = Math.min(from, met.getKey());
      to = Math.max(to, met.getValue());
      stretches.remove(met.getKey());
    }
    stretches.put(from, to);
  }

  private NavigableMap<Double, Double> stretchesOf(String channel) {
    return taken.computeIfAbsent(channel, key -> new TreeMap<>());
  }
}

package dev.leadwise.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A table of text for {@code table.html}. Its first column names the row, and the rest are figures.
 */
public record Table(List<String> head, List<List<String>> rows) {
  public Table(String... head) {
    this(new ArrayList<>(List.of(head)), new ArrayList<>());
  }

  public void add(List<String> row) {
    rows.add(row);
  }

  public Map<String, ?> values() {
    return Map.of("head", head, "rows", rows.stream().map(row -> Map.of("cells", row)).toList());
  }
}

package dev.leadwise.recordings.text;

import java.util.List;

/**
 * What a file says of its columns outside its rows.
 *
 * @param rateHz NaN if none is stated
 */
public record StatedHeader(List<Column> columns, double rateHz) {
  /**
   * One column.
   *
   * @param heading as a table would have it, perhaps with a unit in brackets
   * @param unit empty if there is none, or it is in the heading
   * @param signalType as in {@link Channel}
   */
  public record Column(String heading, String unit, String signalType) {}
}

package dev.leadwise.training.examples;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One candidate in one segment.
 *
 * @param origin null for a simulated scene
 */
public record Example(double[] features, boolean clean, String subject, @Nullable Origin origin) {
  /**
   * Where a recorded example comes from.
   *
   * @param recording its place among the members of all sets
   * @param accPowerG2 NaN without an accelerometer
   * @param shippedPClean what the {@code default} model makes of it
   */
  public record Origin(
      int recording, long segment, String channel, double accPowerG2, double shippedPClean) {}

  public Example(double[] features, boolean clean, String subject) {
    this(features, clean, subject, null);
  }

  /** With only these features, in this order. */
  public Example select(List<Integer> columns) {
    return new Example(
        columns.stream().mapToDouble(c -> features[c]).toArray(), clean, subject, origin);
  }
}

package dev.leadwise.recordings.table;

import dev.leadwise.recordings.recording.Limits;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The headings of Shimmer's Consensys, such as {@code Chest_ECG_LL-RA_24BIT_CAL}. Each starts with
 * the name that the user gave the device, which says nothing of the signal.
 */
final class Shimmer {
  private static final Pattern TIMESTAMP =
      Pattern.compile(
          "(?i)(.+?[_ ])(?:system[_ ])?timestamp(?:sync)?(?:[_ ][a-z]+){0,3}[_ ](?:cal|uncal|raw)");

  private Shimmer() {}

  static boolean isHeading(List<String> row) {
    return !devices(row).isEmpty();
  }

  /** Each heading's signal type is its label without the device. Other tables' stay as they are. */
  static List<ColumnHeading> withSignalTypes(List<ColumnHeading> headings) {
    List<String> devices = devices(headings.stream().map(ColumnHeading::label).toList());
    return headings.stream()
        .map(
            heading ->
                devices.stream()
                    .filter(
                        device ->
                            heading.label().regionMatches(true, 0, device, 0, device.length()))
                    .max(Comparator.comparingInt(String::length))
                    .map(device -> heading.label().substring(device.length()))
                    .map(type -> new ColumnHeading(heading.label(), heading.unit(), type))
                    .orElse(heading))
        .toList();
  }

  /**
   * Each device has a column of timestamps. The names include the underscore or space that ends
   * them.
   */
  private static List<String> devices(List<String> labels) {
    return labels.stream()
        .filter(label -> label.length() <= Limits.LABEL_CHARACTERS)
        .map(TIMESTAMP::matcher)
        .filter(Matcher::matches)
        .map(timestamp -> timestamp.group(1))
        .toList();
  }
}

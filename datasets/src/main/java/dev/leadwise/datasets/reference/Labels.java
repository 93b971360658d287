package dev.leadwise.datasets.reference;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What the rows of a {@code labels.csv} mean, to the viewer, the audit, training and evaluation
 * alike. A row may name a recording by its file, and a channel in another spelling. Of the rows
 * that hold one segment of one candidate, the last in the file wins.
 */
public final class Labels {
  private static final Pattern SPACING = Pattern.compile("[\\h_]|(?<=\\p{L})-(?=[\\p{L}\\d])");

  private Labels() {}

  /** Gives the name among these that a row's {@code record} means; the text itself if none. */
  public static UnaryOperator<String> recordsAmong(Set<String> names) {
    Map<String, String> meant = new HashMap<>();
    return written -> meant.computeIfAbsent(written, text -> RecordNames.resolve(text, names));
  }

  /**
   * Gives the candidate that a row's {@code channel} means: the one of that very name, or else the
   * only one that differs from it in letter case and spacing alone. Gives the text itself if none.
   */
  public static UnaryOperator<String> channelsAmong(Collection<String> candidates) {
    Map<String, String> meant = new HashMap<>();
    return written -> meant.computeIfAbsent(written, text -> channelAmong(candidates, text));
  }

  private static String channelAmong(Collection<String> candidates, String written) {
    if (written.equals(Label.EVERY_CHANNEL) || candidates.contains(written)) {
      return written;
    }
    List<String> alike = candidates.stream().filter(c -> bare(c).equals(bare(written))).toList();
    return alike.size() == 1 ? alike.get(0) : written;
  }

  private static String bare(String channel) {
    return SPACING.matcher(Text.folded(channel)).replaceAll("");
  }

  /** Each recording's rows in the file's order, under the name among these that they mean. */
  public static Map<String, List<Label>> byRecord(List<Label> rows, Set<String> names) {
    UnaryOperator<String> records = recordsAmong(names);
    Map<String, List<Label>> byRecord = new LinkedHashMap<>();
    for (Label row : rows) {
      String name = records.apply(row.record());
      byRecord
          .computeIfAbsent(name, key -> new ArrayList<>())
          .add(name.equals(row.record()) ? row : renamed(row, name, UnaryOperator.identity()));
    }
    return byRecord;
  }

  /**
   * One recording's labels, in its candidates' spelling, and without what later ones overrule. No
   * two of them then hold the same segment of a candidate.
   */
  public static List<Label> inForce(List<Label> rows, Collection<String> candidates) {
    UnaryOperator<String> channels = channelsAmong(candidates);
    return LabelOverlaps.resolved(
        rows.stream().map(row -> renamed(row, row.record(), channels)).toList());
  }

  private static Label renamed(Label row, String record, UnaryOperator<String> channels) {
    return new Label(
        record,
        channels.apply(row.channel()),
        row.startSeconds(),
        row.endSeconds(),
        row.clean(),
        row.group(),
        row.cause(),
        row.partial(),
        row.except().isEmpty()
            ? Set.of()
            : row.except().stream().map(channels).collect(Collectors.toUnmodifiableSet()));
  }

  /** The error for a label whose channel is not among its recording's candidates. */
  public static InputException unknownChannel(Label label, Collection<String> candidates) {
    return new InputException(
        "labels.csv names the channel \"%s\" of %s, and the candidates are %s.",
        Text.excerpt(label.channel()), label.record(), String.join(", ", candidates));
  }
}

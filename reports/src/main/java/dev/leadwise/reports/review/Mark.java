package dev.leadwise.reports.review;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.features.causes.Cause;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reviewer says of a stretch of whole segments.
 *
 * @param channel a candidate, or {@link Label#EVERY_CHANNEL}
 * @param clean null takes the stretch's marks away
 */
public record Mark(
    String record,
    String channel,
    long startSeconds,
    long endSeconds,
    @Nullable Boolean clean,
    @Nullable Cause cause) {

  /**
   * The rows with this mark in the place of what they said of its stretch and channel. No segment
   * then has two rows for one candidate, which {@code evaluate} would count twice.
   */
  List<Label> appliedTo(List<Label> rows, List<String> candidates) {
    List<Label> after = new ArrayList<>();
    for (Label row : rows) {
      double from = Math.max(row.startSeconds(), (double) startSeconds);
      double to = Math.min(row.endSeconds(), (double) endSeconds);
      boolean onAll = channel.equals(Label.EVERY_CHANNEL);
      if (!row.record().equals(record) || from >= to || !(onAll || row.appliesTo(channel))) {
        after.add(row);
        continue;
      }
      if (row.startSeconds() < from) {
        after.add(part(row, row.channel(), row.startSeconds(), from));
      }
      if (!onAll && row.channel().equals(Label.EVERY_CHANNEL)) {
        candidates.stream()
            .filter(other -> !other.equals(channel))
            .forEach(other -> after.add(part(row, other, from, to)));
      }
      if (to < row.endSeconds()) {
        after.add(part(row, row.channel(), to, row.endSeconds()));
      }
    }
    if (clean != null) {
      after.add(
          new Label(
              record,
              channel,
              (double) startSeconds,
              (double) endSeconds,
              clean,
              LabelsText.GROUP,
              clean ? null : cause));
    }
    return after;
  }

  private static Label part(Label row, String channel, double from, double to) {
    return new Label(row.record(), channel, from, to, row.clean(), row.group(), row.cause());
  }
}

package dev.leadwise.reports.review;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.features.causes.Cause;
import org.jspecify.annotations.Nullable;

/**
 * What a reviewer says of a stretch of whole segments.
 *
 * @param channel a candidate, or {@link Label#EVERY_CHANNEL}
 * @param clean null takes the stretch's marks away
 */
public record Mark(
    String channel,
    long startSeconds,
    long endSeconds,
    @Nullable Boolean clean,
    @Nullable Cause cause) {

  Mark removal() {
    return new Mark(channel, startSeconds, endSeconds, null, null);
  }

  boolean isOfEveryChannel() {
    return channel.equals(Label.EVERY_CHANNEL);
  }

  /** Whether this mark and the row share a segment of a candidate. */
  boolean meets(Label row) {
    return Math.max(row.firstEdgeSeconds(), (double) startSeconds)
            < Math.min(row.lastEdgeSeconds(), (double) endSeconds)
        && (isOfEveryChannel() || row.appliesTo(channel));
  }

  /** The part of a row that this mark {@link #meets}. */
  Label inside(Label row) {
    return row.at(
        isOfEveryChannel() ? row.channel() : channel,
        Math.max(row.firstEdgeSeconds(), (double) startSeconds),
        Math.min(row.lastEdgeSeconds(), (double) endSeconds));
  }
}

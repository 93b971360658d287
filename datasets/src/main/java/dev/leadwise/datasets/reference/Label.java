package dev.leadwise.datasets.reference;

import dev.leadwise.features.causes.Cause;
import dev.leadwise.features.signal.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code labels.csv}, or a part of one that no later row overrules.
 *
 * @param channel a candidate, or {@link #EVERY_CHANNEL}
 * @param group a stratum for reporting, never a subject; may be empty
 * @param cause of an artifact, where it is given
 * @param partial whether later rows overrule some of the row, so that this part may hold nothing
 *     that was recorded
 * @param except the channels on which later rows overrule a label of every channel
 */
public record Label(
    String record,
    String channel,
    double startSeconds,
    double endSeconds,
    boolean clean,
    String group,
    @Nullable Cause cause,
    boolean partial,
    Set<String> except) {
  public static final String EVERY_CHANNEL = "*";

  public Label(
      String record,
      String channel,
      double startSeconds,
      double endSeconds,
      boolean clean,
      String group,
      @Nullable Cause cause) {
    this(record, channel, startSeconds, endSeconds, clean, group, cause, false, Set.of());
  }

  public Label(
      String record,
      String channel,
      double startSeconds,
      double endSeconds,
      boolean clean,
      String group) {
    this(record, channel, startSeconds, endSeconds, clean, group, null);
  }

  /** The rows as they are written. {@link Labels} says what they mean. */
  public static List<Label> read(Path path) throws IOException {
    return LabelTable.read(path).labels();
  }

  public boolean appliesTo(String candidate) {
    return channel.equals(candidate) || (isOfEveryChannel() && !except.contains(candidate));
  }

  public boolean isOfEveryChannel() {
    return channel.equals(EVERY_CHANNEL);
  }

  /** Whether the whole segment that starts then lies within the label. */
  public boolean holds(double segmentStartSeconds) {
    return segmentStartSeconds >= startSeconds
        && segmentStartSeconds + Window.SEGMENT_SECONDS <= endSeconds;
  }

  /** The start of its first whole segment. */
  public double firstEdgeSeconds() {
    return Math.ceil(startSeconds / Window.SEGMENT_SECONDS) * Window.SEGMENT_SECONDS + 0.0;
  }

  /** The end of its last whole segment; not after the first edge if it holds none. */
  public double lastEdgeSeconds() {
    return Math.floor(endSeconds / Window.SEGMENT_SECONDS) * Window.SEGMENT_SECONDS + 0.0;
  }

  /** The same judgement of another channel or stretch. */
  public Label at(String otherChannel, double fromSeconds, double toSeconds) {
    return new Label(
        record, otherChannel, fromSeconds, toSeconds, clean, group, cause, partial, except);
  }
}

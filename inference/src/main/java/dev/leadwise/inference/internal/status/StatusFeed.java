package dev.leadwise.inference.internal.status;

import dev.leadwise.inference.Status;
import dev.leadwise.inference.internal.streams.Feed;
import dev.leadwise.inference.internal.windows.ChannelBuffer;
import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.table.ChunkClock.Placed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link Feed}'s status for each whole second. It reads the feed's own samples, so poll it
 * until it is empty before each poll of the feed. Not thread-safe.
 */
public final class StatusFeed {
  /** A chunk that is held, and lies further ahead than this, may only have a wrong time. */
  private static final double MOST_HELD_AHEAD_SECONDS = 5;

  /** Each ECG lead's samples before that second. */
  public record Recent(long second, List<double[]> samples) {}

  private final Feed feed;
  private final StatusMeter meter;
  private final IntFunction<List<Placed>> held;
  private long second;

  public StatusFeed(Feed feed, Model model) {
    this(feed, model, channel -> List.of());
  }

  /**
   * @param held a channel's chunks whose places are not yet certain. A verdict waits for them, but
   *     a status takes them as they are
   */
  public StatusFeed(Feed feed, Model model, IntFunction<List<Placed>> held) {
    this.feed = feed;
    this.held = held;
    meter = new StatusMeter(feed.layout(), model);
    second = feed.firstSeconds() + 1;
  }

  /** Leaves out the seconds before the one that the ECG has reached. */
  public void skipToLatest() {
    InputChannel lead = feed.layout().ecg().get(0);
    second = Math.max(second, (long) ((double) feed.position(lead.channel()) / lead.rateHz()));
  }

  /** About the memory of the filters that it has for itself. */
  public long ownFilterBytes() {
    return meter.ownFilterBytes();
  }

  /** Whether all ECG leads have reached the next second, apart from those that were given up on. */
  public boolean isDue() {
    boolean reached = false;
    for (InputChannel lead : feed.layout().ecg()) {
      long end = feed.position(lead.channel());
      for (Placed chunk : heldOf(lead)) {
        end = Math.max(end, chunk.position() + chunk.samples().length);
      }
      if (end >= lead.indexAt((double) second)) {
        reached = true;
      } else if (!feed.isFinished() && !feed.isGivenUpOn(lead.channel())) {
        return false;
      }
    }
    return reached || (!feed.isFinished() && feed.foremostSeconds() >= (double) second);
  }

  private List<Placed> heldOf(InputChannel lead) {
    List<Placed> chunks = held.apply(lead.channel());
    long most = feed.position(lead.channel()) + lead.indexAt(MOST_HELD_AHEAD_SECONDS);
    return chunks.isEmpty()
        ? chunks
        : chunks.stream().filter(chunk -> chunk.position() <= most).toList();
  }

  /** The next second's samples; null until they have come, or while an earlier segment is ready. */
  public @Nullable Recent poll() {
    boolean segmentFirst =
        second > feed.neededSeconds() && (feed.isFinished() || feed.backlogSeconds() >= 0);
    if (segmentFirst || !isDue()) {
      return null;
    }
    List<double[]> samples = new ArrayList<>();
    for (InputChannel lead : feed.layout().ecg()) {
      long from = lead.indexAt((double) (second - StatusMeter.SPAN_SECONDS));
      double[] recent = feed.copy(lead.channel(), from, lead.indexAt((double) second));
      for (Placed chunk : heldOf(lead)) {
        ChannelBuffer.overlay(lead, chunk.position(), chunk.samples(), from, recent);
      }
      samples.add(recent);
    }
    return new Recent(second++, samples);
  }

  /** Polls and measures until none is left. */
  public void drain(Consumer<Status> receiver) {
    for (Recent recent = poll(); recent != null; recent = poll()) {
      receiver.accept(measure(recent));
    }
  }

  /** Takes the results of {@link #poll} in order. It may run concurrently with any other method. */
  public Status measure(Recent recent) {
    return meter.measure(recent.second, recent.samples);
  }
}

package dev.leadwise.app.service;

import dev.leadwise.inference.internal.streams.ChannelDrift;
import dev.leadwise.inference.internal.streams.Feed;
import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.table.ChunkClock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Puts a stream's chunks into its feed, by their positions or by their times, and warns of channels
 * that lag or drift. Not thread-safe.
 */
final class StreamInput {
  /** The memory that one channel's clock takes. */
  private static final int CLOCK_BYTES = 16 << 10;

  private final Feed feed;
  private final double maxLagSeconds;
  private final Consumer<String> warn;
  private final ChannelDrift drift;
  private final Map<Integer, InputChannel> leads = new HashMap<>();
  private final Map<Integer, ChunkClock> clocks = new HashMap<>();
  private final BitSet positioned = new BitSet();
  private final BitSet setBack = new BitSet();
  private List<Messages.Chunk> placed = new ArrayList<>();
  private boolean warnedOfDrift;

  StreamInput(Feed feed, double maxLagSeconds, Consumer<String> warn) {
    this.feed = feed;
    this.maxLagSeconds = maxLagSeconds;
    this.warn = warn;
    drift = new ChannelDrift(feed);
    feed.layout().all().forEach(lead -> leads.put(lead.channel(), lead));
  }

  Feed feed() {
    return feed;
  }

  /** Gives the chunks that went into the feed. */
  List<Messages.Chunk> take(Messages.Chunks message) throws InputException {
    for (Messages.Chunk chunk : message.chunks()) {
      positioned.set(chunk.channel());
      checkOneWay(chunk.channel());
      push(chunk);
    }
    for (Messages.TimedChunk chunk : message.timed()) {
      InputChannel lead = leads.get(chunk.channel());
      if (lead != null) {
        take(lead, chunk);
      }
    }
    if (message.end()) {
      for (ChunkClock clock : clocks.values()) {
        clock.finish();
      }
    }
    feed.giveUpOn(maxLagSeconds, feed.foremostSeconds()).forEach(warn);
    if (!positioned.isEmpty() && !warnedOfDrift) {
      watchDrift();
    }
    if (message.end()) {
      feed.finish();
    }
    List<Messages.Chunk> taken = placed;
    placed = new ArrayList<>();
    return taken;
  }

  private void take(InputChannel lead, Messages.TimedChunk chunk) throws InputException {
    int channel = lead.channel();
    Limits.checkGap(chunk.seconds() - (double) feed.position(channel) / lead.rateHz());
    ChunkClock clock =
        clocks.computeIfAbsent(
            channel,
            c ->
                new ChunkClock(
                    lead.rateHz(),
                    (position, samples) -> push(new Messages.Chunk(c, position, samples))));
    checkOneWay(channel);
    clock.add(chunk.seconds(), chunk.samples());
    if (clock.setBackSeconds() > 0 && !setBack.get(channel)) {
      setBack.set(channel);
      warn.accept(
          "The time_s of %s went back by %s s. Its chunks are ignored until they pass what has come. After a clock is set, open a new stream."
              .formatted(lead.label(), Text.number(clock.setBackSeconds(), 0)));
    }
  }

  private void checkOneWay(int channel) {
    if (positioned.get(channel) && clocks.containsKey(channel)) {
      throw Problem.badRequest(
          "One channel's chunks must all have \"position\", or all \"time_s\". A binary chunk has a position.");
    }
  }

  private void push(Messages.Chunk chunk) throws InputException {
    feed.push(chunk.channel(), chunk.position(), chunk.samples());
    placed.add(chunk);
  }

  private void watchDrift() {
    drift.observe();
    drift
        .warning()
        .ifPresent(
            warning -> {
              warnedOfDrift = true;
              warn.accept(warning + " Give each chunk its time_s in place of its position.");
            });
  }

  /** A channel's chunks whose places are not yet certain. */
  List<ChunkClock.Placed> held(int channel) {
    ChunkClock clock = clocks.get(channel);
    return clock == null ? List.of() : clock.held();
  }

  long waitingBytes() {
    long bytes = feed.waitingBytes();
    for (ChunkClock clock : clocks.values()) {
      bytes += CLOCK_BYTES + Double.BYTES * clock.keptSamples();
    }
    return bytes;
  }
}

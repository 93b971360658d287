package dev.leadwise.inference.internal.streams;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Window;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.verdicts.BoundaryBeats;
import dev.leadwise.inference.internal.verdicts.InputWarnings;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.inference.internal.windows.Segmenter;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import dev.leadwise.recordings.recording.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes chunks that each have a position, and gives the segments that they complete. A stretch that
 * is skipped is missing until a late chunk fills it, and one that comes again is ignored. A gap's
 * length takes no memory. Not thread-safe.
 */
public final class Feed {
  /**
   * How much signal a resumed stream must send again: the margin, and the previous segment, which
   * decides where a beat on the boundary belongs.
   */
  public static final int OVERLAP_SECONDS = Window.SEGMENT_SECONDS + Window.MARGIN_SECONDS;

  /** How far a channel may fall behind the foremost before it counts as missing, by default. */
  public static final int MAX_LAG_SECONDS = 60;

  private final Pipeline pipeline;
  private final Segmenter segmenter;
  private final BoundaryBeats boundaries = new BoundaryBeats();
  private final InputWarnings inputWarnings = new InputWarnings();
  private final Map<Integer, ChannelQueue> byChannel = new LinkedHashMap<>();
  private final Set<InputChannel> givenUp = new HashSet<>();
  private final long firstSegment;
  private boolean finished;

  /** The first verdict is that of {@code firstSegment}. */
  public Feed(Pipeline pipeline, long firstSegment) {
    this.pipeline = pipeline;
    this.firstSegment = firstSegment;
    segmenter = new Segmenter(pipeline.layout(), Math.max(0, firstSegment - 1));
    pipeline
        .layout()
        .all()
        .forEach(
            input ->
                byChannel.put(input.channel(), new ChannelQueue(input, segmenter.buffer(input))));
  }

  public Layout layout() {
    return pipeline.layout();
  }

  /** The start of the first segment that gets a verdict. */
  public long firstSeconds() {
    return firstSegment * Window.SEGMENT_SECONDS;
  }

  /** The time up to which the next segment needs samples. */
  public long neededSeconds() {
    return segmenter.neededSeconds();
  }

  /** The position of the next sample that a channel must send; 0 for one that is not in use. */
  public long position(int channel) {
    ChannelQueue queue = byChannel.get(channel);
    return queue == null ? 0 : queue.end();
  }

  /** The position after a channel's last received sample; 0 for one that is not in use. */
  public long received(int channel) {
    ChannelQueue queue = byChannel.get(channel);
    return queue == null ? 0 : queue.received();
  }

  /** Whether a channel was given up on, and has not caught up since. */
  public boolean isGivenUpOn(int channel) {
    return received(channel) < position(channel);
  }

  /**
   * Adds a chunk, and keeps its array. An empty chunk marks all that is lacking before the position
   * as missing.
   */
  public void push(int channel, long position, double[] samples) throws InputException {
    ChannelQueue queue = byChannel.get(channel);
    if (queue != null) {
      Limits.checkGap((double) (position - queue.end()) / queue.input().rateHz());
      queue.add(position, samples);
      queue.passUntil(Math.min(queue.end(), segmenter.needed(queue.input())));
    }
  }

  /** The time that the channel furthest ahead has reached. */
  public double foremostSeconds() {
    double foremost = 0;
    for (ChannelQueue queue : byChannel.values()) {
      foremost = Math.max(foremost, (double) queue.end() / queue.input().rateHz());
    }
    return foremost;
  }

  /**
   * Marks as missing the samples that any channel lacks more than {@code lagSeconds} before {@code
   * beforeSeconds}.
   *
   * @return a warning for each channel that is given up on for the first time
   */
  public List<String> giveUpOn(double lagSeconds, double beforeSeconds) {
    return giveUpOn(lagSeconds, beforeSeconds, channel -> true);
  }

  /** The same for some channels only. */
  public List<String> giveUpOn(double lagSeconds, double beforeSeconds, IntPredicate channels) {
    List<String> warnings = new ArrayList<>();
    for (ChannelQueue queue : byChannel.values()) {
      long position = queue.input().indexAt(Math.max(0, beforeSeconds - lagSeconds));
      if (queue.end() < position && channels.test(queue.input().channel())) {
        queue.skipTo(position);
        if (givenUp.add(queue.input())) {
          warnings.add(
              "%s is over %s s behind another channel. What it lacks from before then counts as missing."
                  .formatted(queue.input().label(), Text.number(lagSeconds, 3)));
        }
      }
    }
    return warnings;
  }

  /** Ends the stream. The last segments are then judged without their full margins. */
  public void finish() {
    finished = true;
  }

  public boolean isFinished() {
    return finished;
  }

  /**
   * How much signal there is beyond what the next segment needs; negative while it is incomplete.
   */
  public double backlogSeconds() {
    double least = Double.POSITIVE_INFINITY;
    for (ChannelQueue queue : byChannel.values()) {
      InputChannel input = queue.input();
      least = Math.min(least, (double) (queue.end() - segmenter.needed(input)) / input.rateHz());
    }
    return least;
  }

  /** The memory of the chunks that wait, and of the gaps. */
  public long waitingBytes() {
    long bytes = 0;
    for (ChannelQueue queue : byChannel.values()) {
      bytes += queue.waitingBytes();
    }
    return bytes;
  }

  /**
   * A channel's samples in [from, to), in µV or g. They are NaN where they have not come, and
   * before the next segment's window.
   */
  public double[] copy(int channel, long from, long to) {
    return requireNonNull(byChannel.get(channel)).copy(from, to);
  }

  /** The next segment once its window is complete, and null until then and after the last. */
  public @Nullable RawSegment poll() {
    if (!finished && backlogSeconds() < 0) {
      return null;
    }
    boolean goesOn =
        pipeline.layout().ecg().stream()
            .anyMatch(input -> position(input.channel()) > segmenter.needed(input));
    for (ChannelQueue queue : byChannel.values()) {
      long needed = segmenter.needed(queue.input());
      queue.passUntil(finished && goesOn ? needed : Math.min(needed, queue.end()));
      queue.dropOldGaps();
    }
    if (finished && !goesOn) {
      segmenter.finish();
    }
    return segmenter.poll();
  }

  /**
   * Takes the polled segments in order, and may run concurrently with {@link #push}. Null for the
   * segment that a resumed stream only replays.
   */
  public @Nullable Verdict judge(RawSegment segment) {
    Verdict verdict = boundaries.stitch(pipeline.judge(segment));
    inputWarnings.add(verdict);
    return segment.index() < firstSegment ? null : verdict;
  }

  /** Warnings about the segments judged so far. Must not run while {@link #judge} does. */
  public List<Message> warnings() {
    return inputWarnings.messages();
  }
}

package dev.leadwise.inference.internal.pipeline;

import static java.util.Objects.requireNonNull;

import dev.leadwise.features.signal.Window;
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
   * A stream that resumes replays this much: the margin, and the segment before, which decides who
   * has a beat on their boundary.
   */
  public static final int OVERLAP_SECONDS = Window.SEGMENT_SECONDS + Window.MARGIN_SECONDS;

  /** How far a channel may fall behind the foremost before it counts as missing, by default. */
  public static final int MAX_LAG_SECONDS = 60;

  private final Pipeline pipeline;
  private final Segmenter segmenter;
  private final BoundaryBeats boundaries = new BoundaryBeats();
  private final InputWarnings signs = new InputWarnings();
  private final Map<Integer, LeadQueue> byChannel = new LinkedHashMap<>();
  private final Set<Lead> givenUp = new HashSet<>();
  private final long firstSegment;
  private boolean finished;

  /** Verdicts start with that segment. */
  public Feed(Pipeline pipeline, long firstSegment) {
    this.pipeline = pipeline;
    this.firstSegment = firstSegment;
    segmenter = new Segmenter(pipeline.layout(), Math.max(0, firstSegment - 1));
    pipeline
        .layout()
        .all()
        .forEach(
            lead -> byChannel.put(lead.channel(), new LeadQueue(lead, segmenter.buffer(lead))));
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

  /** The position before which nothing of a channel is waited for; 0 for one that is not in use. */
  public long position(int channel) {
    LeadQueue queue = byChannel.get(channel);
    return queue == null ? 0 : queue.end();
  }

  /** The position after all that has come of a channel; 0 for one that is not in use. */
  public long received(int channel) {
    LeadQueue queue = byChannel.get(channel);
    return queue == null ? 0 : queue.received();
  }

  /** Whether a channel was given up on, and has not caught up since. */
  public boolean isGivenUpOn(int channel) {
    return received(channel) < position(channel);
  }

  /** The array is kept. With no samples, it only says that all before the position has come. */
  public void push(int channel, long position, double[] samples) throws InputException {
    LeadQueue queue = byChannel.get(channel);
    if (queue != null) {
      Limits.checkGap((double) (position - queue.end()) / queue.lead().rateHz());
      queue.add(position, samples);
      queue.passUntil(Math.min(queue.end(), segmenter.needed(queue.lead())));
    }
  }

  /** How far the foremost channel has come. */
  public double foremostSeconds() {
    double foremost = 0;
    for (LeadQueue queue : byChannel.values()) {
      foremost = Math.max(foremost, (double) queue.end() / queue.lead().rateHz());
    }
    return foremost;
  }

  /**
   * Takes as missing what any channel lacks from more than {@code lagSeconds} before a time.
   *
   * @return a warning for each channel that is given up on for the first time
   */
  public List<String> giveUpOn(double lagSeconds, double beforeSeconds) {
    return giveUpOn(lagSeconds, beforeSeconds, channel -> true);
  }

  /** The same for some channels only. */
  public List<String> giveUpOn(double lagSeconds, double beforeSeconds, IntPredicate channels) {
    List<String> warnings = new ArrayList<>();
    for (LeadQueue queue : byChannel.values()) {
      long position = queue.lead().indexAt(Math.max(0, beforeSeconds - lagSeconds));
      if (queue.end() < position && channels.test(queue.lead().channel())) {
        queue.skipTo(position);
        if (givenUp.add(queue.lead())) {
          warnings.add(
              "%s is over %s s behind another channel. What it lacks from before then counts as missing."
                  .formatted(queue.lead().label(), Text.number(lagSeconds, 3)));
        }
      }
    }
    return warnings;
  }

  /** No more comes, so the last segments go without their margins. */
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
    for (LeadQueue queue : byChannel.values()) {
      Lead lead = queue.lead();
      least = Math.min(least, (double) (queue.end() - segmenter.needed(lead)) / lead.rateHz());
    }
    return least;
  }

  /** The memory of the chunks that wait, and of the gaps. */
  public long waitingBytes() {
    long bytes = 0;
    for (LeadQueue queue : byChannel.values()) {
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
            .anyMatch(lead -> position(lead.channel()) > segmenter.needed(lead));
    for (LeadQueue queue : byChannel.values()) {
      long needed = segmenter.needed(queue.lead());
      queue.passUntil(finished && goesOn ? needed : Math.min(needed, queue.end()));
      queue.dropOldGaps();
    }
    if (finished && !goesOn) {
      segmenter.finish();
    }
    return segmenter.poll();
  }

  /**
   * Takes the polled segments in order, and may run beside {@link #push}. Null for the segment that
   * a resumed stream only replays.
   */
  public @Nullable Verdict judge(RawSegment segment) {
    Verdict verdict = boundaries.stitch(pipeline.judge(segment));
    signs.add(verdict);
    return segment.index() < firstSegment ? null : verdict;
  }

  /** On what the judged segments showed. Not beside {@link #judge}. */
  public List<String> warnings() {
    return signs.sentences();
  }
}

package dev.leadwise.inference.internal.pipeline;

import dev.leadwise.features.signal.Window;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes chunks that each have a position, and gives the segments that they complete. A stretch that
 * is skipped is missing, and one that comes again is ignored. A gap takes no memory. Not
 * thread-safe.
 */
public final class Feed {
  /**
   * A stream that resumes replays this much: the margin, and the segment before, which decides who
   * has a beat on their boundary.
   */
  public static final int OVERLAP_SECONDS = Window.SEGMENT_SECONDS + Window.MARGIN_SECONDS;

  /** What a chunk takes beside its samples, in samples. */
  private static final int CHUNK_OVERHEAD = 8;

  private record Chunk(long position, double[] samples) {}

  /** A lead's samples that wait for a later window. Everything before {@code end} is settled. */
  private static final class Waiting {
    final Lead lead;
    final Deque<Chunk> chunks = new ArrayDeque<>();
    long end;

    Waiting(Lead lead, long end) {
      this.lead = lead;
      this.end = end;
    }

    double seconds() {
      return (double) end / lead.rateHz();
    }
  }

  private final Pipeline pipeline;
  private final Segmenter segmenter;
  private final BoundaryBeats boundaries = new BoundaryBeats();
  private final InputWarnings signs = new InputWarnings();
  private final Map<Integer, Waiting> byChannel = new LinkedHashMap<>();
  private final long firstSegment;
  private long waitingSamples;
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
            lead -> byChannel.put(lead.channel(), new Waiting(lead, segmenter.position(lead))));
  }

  /** The position after all that has come of a channel; 0 for one that is not in use. */
  public long position(int channel) {
    Waiting waiting = byChannel.get(channel);
    return waiting == null ? 0 : waiting.end;
  }

  /** The array is kept. With no samples, it only says that all before the position has come. */
  public void push(int channel, long position, double[] samples) throws InputException {
    Waiting waiting = byChannel.get(channel);
    if (waiting == null) {
      return;
    }
    Limits.checkGap((double) (position - waiting.end) / waiting.lead.rateHz());
    if (position + samples.length > waiting.end) {
      int repeated = (int) Math.max(0, waiting.end - position);
      if (samples.length > 0) {
        waiting.chunks.add(
            new Chunk(
                position + repeated,
                repeated == 0 ? samples : Arrays.copyOfRange(samples, repeated, samples.length)));
        waitingSamples += samples.length - repeated + CHUNK_OVERHEAD;
      }
      waiting.end = position + samples.length;
      pass(waiting, Math.min(waiting.end, segmenter.needed(waiting.lead)));
    }
  }

  /** Takes as missing what any channel lacks from more than that long before the foremost. */
  public List<Lead> giveUpOn(double lagSeconds) {
    double since =
        byChannel.values().stream().mapToDouble(Waiting::seconds).max().orElseThrow() - lagSeconds;
    List<Lead> late = new ArrayList<>();
    for (Waiting waiting : byChannel.values()) {
      if (waiting.end < waiting.lead.indexAt(since)) {
        waiting.end = waiting.lead.indexAt(since);
        late.add(waiting.lead);
      }
    }
    return late;
  }

  /** No more comes, so the last segments go without their margins. */
  public void finish() {
    finished = true;
  }

  /**
   * How much signal there is beyond what the next segment needs; negative while it is incomplete.
   */
  public double backlogSeconds() {
    return byChannel.values().stream()
        .mapToDouble(w -> (double) (w.end - segmenter.needed(w.lead)) / w.lead.rateHz())
        .min()
        .orElseThrow();
  }

  /** The memory of the chunks that wait. */
  public long waitingBytes() {
    return waitingSamples * Double.BYTES;
  }

  /** The next segment once its window is complete, and null until then and after the last. */
  public @Nullable RawSegment poll() {
    boolean goesOn =
        pipeline.layout().ecg().stream()
            .anyMatch(lead -> position(lead.channel()) > segmenter.needed(lead));
    for (Waiting waiting : byChannel.values()) {
      long needed = segmenter.needed(waiting.lead);
      pass(waiting, finished && goesOn ? needed : Math.min(needed, waiting.end));
    }
    if (finished && !goesOn) {
      segmenter.finish();
    }
    return segmenter.poll();
  }

  private void pass(Waiting waiting, long until) {
    int channel = waiting.lead.channel();
    for (long at = segmenter.position(waiting.lead);
        at < until;
        at = segmenter.position(waiting.lead)) {
      Chunk chunk = waiting.chunks.peek();
      if (chunk == null || chunk.position > at) {
        segmenter.acceptMissing(
            channel, (chunk == null ? until : Math.min(until, chunk.position)) - at);
        continue;
      }
      int from = (int) (at - chunk.position);
      int to = (int) Math.min(chunk.samples.length, until - chunk.position);
      segmenter.accept(
          channel,
          from == 0 ? chunk.samples : Arrays.copyOfRange(chunk.samples, from, to),
          to - from);
      if (to == chunk.samples.length) {
        waitingSamples -= waiting.chunks.remove().samples.length + CHUNK_OVERHEAD;
      }
    }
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

package dev.leadwise.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.inference.internal.pipeline.Feed;
import dev.leadwise.inference.internal.pipeline.Layout;
import dev.leadwise.inference.internal.pipeline.Lead;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.pipeline.RawSegment;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Verdict;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.reports.results.SegmentRow;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One client's stream. Its messages are read on the server's threads, and its segments are judged
 * on a shared pool, one at a time: the next only once the last verdict has left. So a client that
 * does not read holds up nobody else.
 */
final class LiveStream {
  /** A channel that is further behind the foremost counts as missing. */
  private static final int MOST_LAG_SECONDS = 60;

  /** With more signal than this waiting to be judged, the client is not read from. */
  private static final int MOST_BACKLOG_SECONDS = 60;

  private static final long OVERHEAD_BYTES = 32 << 10;

  private record Ready(
      String type,
      String id,
      Summary.ModelUsed model,
      List<String> candidates,
      List<Long> positions,
      int overlapS,
      List<String> warnings) {}

  private record Judged(String type, String modelSha256, SegmentRow segment) {}

  /** What there is once the channels are declared. */
  private record Open(
      Feed feed, List<String> labels, long windowBytes, StreamSubscribers watchers) {}

  private final String id = UUID.randomUUID().toString();
  private final Streams streams;
  private final StreamConnection peer;
  private final Settings settings;
  private final boolean withSamples;
  private final Capacity.Lease lease;
  private final Set<String> late = new HashSet<>();
  private boolean warnedOfSignal;
  private @Nullable Open open;
  private ByteBuffer arriving = ByteBuffer.allocate(0);
  private long heardAt = System.nanoTime();
  private long activeAt = heardAt;
  private boolean judging;
  private boolean ended;
  private boolean stopping;
  private boolean closed;

  LiveStream(
      Streams streams,
      StreamConnection peer,
      Settings settings,
      boolean withSamples,
      Capacity.Lease lease) {
    this.streams = streams;
    this.peer = peer;
    this.settings = settings;
    this.withSamples = withSamples;
    this.lease = lease;
  }

  synchronized @Nullable StreamSubscribers watchers() {
    return open == null ? null : open.watchers;
  }

  /** Takes one frame of a message. */
  synchronized void receive(ByteBuffer part, boolean text, boolean last)
      throws IOException, InterruptedException {
    if (closed) {
      return;
    }
    int size = arriving.position() + part.remaining();
    if (size > ServiceLimits.MESSAGE_BYTES) {
      throw Problem.tooLarge(
          "A message is over the limit of %d MB.".formatted(ServiceLimits.MESSAGE_BYTES >> 20));
    }
    if (size > arriving.capacity()) {
      int room = last ? size : Math.min(ServiceLimits.MESSAGE_BYTES, size + size / 4);
      lease.holdArriving(room);
      arriving = ByteBuffer.allocate(room).put(arriving.flip());
    }
    arriving.put(part);
    if (last) {
      ByteBuffer message = arriving.flip();
      arriving = ByteBuffer.allocate(0);
      if (text) {
        receive(UTF_8.decode(message).toString());
      } else {
        receive(message);
      }
      lease.holdArriving(0);
    }
  }

  private void receive(String text) throws IOException, InterruptedException {
    if (open != null) {
      take(open, Messages.chunks(text, open.labels));
    } else if (!closed) {
      declare(Messages.declaration(text));
    }
  }

  private void receive(ByteBuffer bytes) throws IOException, InterruptedException {
    if (open != null) {
      take(open, Messages.chunks(bytes, open.labels.size()));
    } else if (!closed) {
      throw Problem.badRequest("The first message must declare the channels, in JSON.");
    }
  }

  private void declare(Messages.Declared declared) throws InputException {
    Pipeline pipeline = new Pipeline(declared.channels(), settings);
    Layout layout = pipeline.layout();
    long windowBytes = OVERHEAD_BYTES + pipeline.streamBytes();
    lease.hold(windowBytes);
    Feed feed = new Feed(pipeline, declared.firstSegment());
    Summary.ModelUsed model = Summary.ModelUsed.of(settings.model());
    open =
        new Open(
            feed,
            declared.channels().stream().map(Channel::label).toList(),
            windowBytes,
            new StreamSubscribers(
                new StreamSubscribers.Described(
                    id,
                    declared.name(),
                    declared.channels(),
                    layout.ecg().stream().map(Lead::label).toList(),
                    model)));
    activeAt = System.nanoTime();
    peer.send(
        new Ready(
            "ready",
            id,
            model,
            pipeline.candidateLabels(),
            IntStream.range(0, declared.channels().size()).mapToObj(feed::position).toList(),
            Feed.OVERLAP_SECONDS,
            layout.warnings()));
  }

  private void take(Open own, Messages.Chunks message) throws InputException, InterruptedException {
    if (ended) {
      throw Problem.badRequest("A message came after the stream's end.");
    }
    if (stopping) {
      return;
    }
    heardAt = System.nanoTime();
    activeAt = heardAt;
    for (Messages.Chunk chunk : message.chunks()) {
      own.feed.push(chunk.channel(), chunk.position(), chunk.samples());
    }
    for (Lead lead : own.feed.giveUpOn(MOST_LAG_SECONDS)) {
      if (late.add(lead.label())) {
        peer.send(
            Map.of(
                "type",
                "warning",
                "warning",
                "%s is over %d s behind another channel. What it lacks from before then counts as missing."
                    .formatted(lead.label(), MOST_LAG_SECONDS)));
      }
    }
    lease.hold(own.windowBytes + own.feed.waitingBytes());
    own.watchers.show(message.chunks());
    if (message.end()) {
      ended = true;
      own.feed.finish();
    }
    if (!judging && (ended || own.feed.backlogSeconds() >= 0)) {
      judging = true;
      judgeLater();
    }
    if (own.feed.backlogSeconds() > MOST_BACKLOG_SECONDS) {
      awaitBacklog(own.feed);
    }
  }

  /** While this thread waits, no more is read, and so TCP slows the client down. */
  private void awaitBacklog(Feed feed) throws InterruptedException {
    if (!streams.waiters().tryAcquire()) {
      throw Problem.busy("Too many streams are ahead of their verdicts.");
    }
    try {
      while (!closed && judging && feed.backlogSeconds() > MOST_BACKLOG_SECONDS) {
        wait();
      }
    } finally {
      streams.waiters().release();
    }
  }

  private void judgeLater() {
    streams.run(this, this::judgeNext);
  }

  private void judgeNext() throws IOException {
    Open own;
    RawSegment segment;
    long since;
    synchronized (this) {
      own = open;
      segment = own == null ? null : own.feed.poll();
      notifyAll();
      if (own == null || segment == null) {
        judging = false;
        closeIfDone();
        return;
      }
      since = heardAt;
      activeAt = System.nanoTime();
      lease.hold(own.windowBytes + own.feed.waitingBytes());
    }
    Verdict verdict = own.feed.judge(segment);
    if (verdict == null) {
      judgeLater();
      return;
    }
    streams.metrics().judged(verdict);
    streams.metrics().streamed(System.nanoTime() - since);
    own.watchers.show(verdict);
    warnOfSignal(own.feed, segment.index());
    peer.send(
        Json.line(
            new Judged(
                "verdict", settings.model().sha256(), SegmentRow.of(verdict, null, withSamples))),
        this::judgeLater);
  }

  /** Once in a stream's life, and at the end of a minute, since one segment proves nothing. */
  private void warnOfSignal(Feed feed, long segment) {
    if (!warnedOfSignal && segment % 6 == 5) {
      for (String warning : feed.warnings()) {
        warnedOfSignal = true;
        peer.send(Map.of("type", "warning", "warning", warning));
      }
    }
  }

  private void closeIfDone() {
    if (ended && !closed) {
      peer.send(Map.of("type", "end"));
      peer.close(1000, "Done");
      release(1000);
    } else if (stopping) {
      fail(new Problem(503, "The service is stopping. Reconnect, and resume."), 1001);
    }
  }

  /** Gives the verdicts whose samples have all come, and then closes. */
  synchronized void stop() {
    stopping = true;
    if (!judging) {
      closeIfDone();
    }
  }

  /** Pings keep a connection alive, but not a stream. */
  synchronized void closeIfIdle(Duration idle) {
    if (System.nanoTime() - activeAt > idle.toNanos()) {
      fail(
          new Problem(
              408, "Nothing came, or no verdict was read, for %s s.".formatted(idle.toSeconds())));
    }
  }

  void fail(Problem problem) {
    fail(problem, problem.closeCode());
  }

  private synchronized void fail(Problem problem, int code) {
    if (!closed) {
      release(code);
      peer.refuse(problem, code);
    }
  }

  /** Gives everything back at once, whether or not the client ever answers. */
  synchronized void release(int code) {
    if (!closed) {
      closed = true;
      if (open != null) {
        open.watchers.dismiss();
      }
      open = null;
      arriving = ByteBuffer.allocate(0);
      lease.close();
      streams.closed(this, code);
      notifyAll();
    }
  }
}

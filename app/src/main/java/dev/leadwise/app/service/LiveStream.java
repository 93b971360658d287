package dev.leadwise.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.flags.Flags;
import dev.leadwise.inference.Status;
import dev.leadwise.inference.internal.pipeline.Pipeline;
import dev.leadwise.inference.internal.status.StatusFeed;
import dev.leadwise.inference.internal.streams.Feed;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.inference.internal.windows.InputChannel;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.inference.internal.windows.RawSegment;
import dev.leadwise.models.Json;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.reports.results.SegmentRow;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One client's stream. Its messages are read on the server's threads. Its verdicts and statuses are
 * computed on a shared pool, each only after the previous one has been sent. So a client that does
 * not read holds up nobody else.
 */
final class LiveStream {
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

  /** The stream's state once its channels are declared. */
  private record Open(
      StreamInput input,
      @Nullable LocalDateTime start,
      List<String> labels,
      long windowBytes,
      LoadMeter.Share share,
      StreamSubscribers subscribers) {
    Feed feed() {
      return input.feed();
    }
  }

  private final String id = UUID.randomUUID().toString();
  private final Streams streams;
  private final StreamConnection connection;
  private final StreamOptions options;
  private final Capacity.Lease lease;
  private final JudgePool.Client poolClient;
  private final Set<String> signalWarnings = new HashSet<>();
  private @Nullable StatusFeed statuses;
  private @Nullable Open open;
  private ByteBuffer arriving = ByteBuffer.allocate(0);
  private long heardAt = System.nanoTime();
  private long activeAt = heardAt;
  private boolean judging;
  private boolean ended;
  private boolean stopping;
  private boolean closed;

  LiveStream(
      Streams streams, StreamConnection connection, StreamOptions options, Capacity.Lease lease) {
    this.streams = streams;
    this.connection = connection;
    this.options = options;
    this.lease = lease;
    poolClient = streams.judges().newClient();
  }

  Model model() {
    return options.settings().model();
  }

  synchronized @Nullable StreamSubscribers subscribers() {
    return open == null ? null : open.subscribers;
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
      long start = System.nanoTime();
      ByteBuffer message = arriving.flip();
      arriving = ByteBuffer.allocate(0);
      if (text) {
        receive(new String(message.array(), message.arrayOffset(), message.limit(), UTF_8));
      } else {
        receive(message);
      }
      lease.holdArriving(0);
      streams.load().read(System.nanoTime() - start);
      if (open != null && open.feed().backlogSeconds() > MOST_BACKLOG_SECONDS) {
        awaitBacklog(open.feed());
      }
    }
  }

  private void receive(String text) throws IOException {
    if (open != null) {
      take(open, Messages.chunks(text, open.labels));
    } else if (!closed) {
      declare(Messages.declaration(text));
    }
  }

  private void receive(ByteBuffer bytes) throws IOException {
    if (open != null) {
      take(open, Messages.chunks(bytes, open.labels.size()));
    } else if (!closed) {
      throw Problem.badRequest("The first message must declare the channels, in JSON.");
    }
  }

  private void declare(Messages.Declared declared) throws InputException {
    Pipeline pipeline = new Pipeline(declared.channels(), options.settings());
    Layout layout = pipeline.layout();
    long windowBytes = OVERHEAD_BYTES + pipeline.streamBytes();
    lease.hold(windowBytes);
    Feed feed = new Feed(pipeline, declared.firstSegment());
    StreamInput input = new StreamInput(feed, options.maxLagSeconds(), this::warn);
    if (options.withStatus()) {
      statuses = new StatusFeed(feed, model(), input::held);
      windowBytes += statuses.ownFilterBytes();
      lease.hold(windowBytes);
    }
    Summary.ModelUsed model = Summary.ModelUsed.of(model());
    open =
        new Open(
            input,
            declared.start(),
            declared.channels().stream().map(Channel::label).toList(),
            windowBytes,
            streams
                .load()
                .admit(
                    pipeline.candidateLabels().size(),
                    options.withStatus() ? layout.ecg().size() : 0),
            new StreamSubscribers(
                new StreamSubscribers.Described(
                    id,
                    declared.name(),
                    declared.channels(),
                    layout.ecg().stream().map(InputChannel::label).toList(),
                    model),
                declared.start()));
    activeAt = System.nanoTime();
    connection.send(
        new Ready(
            "ready",
            id,
            model,
            pipeline.candidateLabels(),
            IntStream.range(0, declared.channels().size()).mapToObj(feed::position).toList(),
            Feed.OVERLAP_SECONDS,
            Flags.texts(layout.warnings())));
  }

  private void warn(String warning) {
    connection.send(Map.of("type", "warning", "warning", warning));
  }

  private void take(Open own, Messages.Chunks message) throws InputException {
    if (ended) {
      throw Problem.badRequest("A message came after the stream's end.");
    }
    if (stopping) {
      return;
    }
    heardAt = System.nanoTime();
    activeAt = heardAt;
    ended = message.end();
    List<Messages.Chunk> placed = own.input.take(message);
    lease.hold(own.windowBytes + own.input.waitingBytes());
    own.subscribers.show(placed);
    followSubscribers(own);
    if (!judging) {
      judging = true;
      judgeLater();
    }
  }

  /** Computes statuses while a subscriber asks for them, even if the stream itself did not. */
  private void followSubscribers(Open own) {
    if (!options.withStatus() && !own.subscribers.wantStatus()) {
      statuses = null;
    } else if (statuses == null) {
      statuses = new StatusFeed(own.feed(), model(), own.input::held);
      statuses.skipToLatest();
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

  /** Queues the next verdict or status, if one is due. */
  private synchronized void judgeLater() {
    Open own = open;
    boolean status = statuses != null && statuses.isDue();
    if (own != null && (status || ended || own.feed().backlogSeconds() >= 0)) {
      streams.run(this, poolClient, status, this::judgeNext);
    } else {
      rest();
    }
  }

  private void rest() {
    judging = false;
    notifyAll();
    closeIfDone();
  }

  private void judgeNext() {
    long start = System.nanoTime();
    Open own;
    StatusFeed statusFeed;
    StatusFeed.Recent recent;
    RawSegment segment;
    long since;
    synchronized (this) {
      own = open;
      statusFeed = statuses;
      recent = statusFeed == null ? null : statusFeed.poll();
      segment = own == null || recent != null ? null : own.feed().poll();
      if (own == null || (recent == null && segment == null)) {
        rest();
        return;
      }
      notifyAll();
      since = heardAt;
      activeAt = start;
      lease.hold(own.windowBytes + own.input.waitingBytes());
    }
    if (segment != null) {
      poolClient.reached(segment.startSeconds() + Feed.OVERLAP_SECONDS);
      giveVerdict(own, segment, since);
    } else if (statusFeed != null && recent != null) {
      poolClient.reached((double) recent.second());
      giveStatus(own, statusFeed.measure(recent), since);
    }
    // A replay, or a long gap, says nothing of what live streams cost.
    if (poolClient.isLive()) {
      streams.load().worked(own.share, recent != null, System.nanoTime() - start);
    }
  }

  private void giveVerdict(Open own, RawSegment segment, long since) {
    Verdict verdict = own.feed().judge(segment);
    if (verdict == null) {
      judgeLater();
      return;
    }
    streams.metrics().judged(verdict);
    streams.metrics().streamed(System.nanoTime() - since);
    own.subscribers.show(verdict);
    warnOfSignal(own.feed(), segment.index());
    SegmentRow row = SegmentRow.of(verdict, own.start, options.withSamples());
    connection.send(Json.line(new Judged("verdict", model().sha256(), row)), this::judgeLater);
  }

  private void giveStatus(Open own, Status status, long since) {
    String json = Json.line(StatusMessage.of(status));
    own.subscribers.showStatus(json);
    if (options.withStatus()) {
      streams.metrics().gaveStatus(System.nanoTime() - since);
      connection.send(json, this::judgeLater);
    } else {
      judgeLater();
    }
  }

  /**
   * Sends new warnings once a minute. A warning's numbers change as the stream goes on, so it is
   * identified by its first two words.
   */
  private void warnOfSignal(Feed feed, long segment) {
    if (segment % 6 == 5) {
      for (String warning : Flags.texts(feed.warnings())) {
        if (signalWarnings.add(warning.replaceFirst("(?s)^(\\S+ \\S+).*", "$1"))) {
          warn(warning);
        }
      }
    }
  }

  private void closeIfDone() {
    if (ended && !closed) {
      connection.send(Map.of("type", "end"));
      connection.close(1000, "Done");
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

  /** Closes a stream that has sent no data for too long. Pings do not count. */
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
      connection.refuse(problem, code);
    }
  }

  /** Releases the stream's resources at once, without waiting for the client. */
  synchronized void release(int code) {
    if (!closed) {
      closed = true;
      if (open != null) {
        open.subscribers.dismiss();
        open.share.close();
      }
      open = null;
      statuses = null;
      arriving = ByteBuffer.allocate(0);
      lease.close();
      streams.closed(this, code);
      notifyAll();
    }
  }
}

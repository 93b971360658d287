package dev.leadwise.app.service;

import io.javalin.websocket.WsConfig;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.jetty.websocket.api.Session;
import org.jspecify.annotations.Nullable;

/** The WebSocket routes, and the streams that are open. */
final class Streams implements AutoCloseable {
  /** Of the server's threads, how many may wait for a stream's backlog. */
  static final int MOST_WAITERS = 32;

  /** Something done for a stream, which ends it if it fails. */
  @FunctionalInterface
  interface Step {
    void run() throws IOException, InterruptedException;
  }

  private final ModelRegistry models;
  private final Capacity capacity;
  private final Metrics metrics;
  private final Set<LiveStream> open = ConcurrentHashMap.newKeySet();
  private final Semaphore waiters = new Semaphore(MOST_WAITERS);
  private final LoadMeter load;
  private final JudgePool judges;
  private final ScheduledExecutorService sweeper = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> sweeping;

  Streams(ModelRegistry models, Capacity capacity, Metrics metrics) {
    this.models = models;
    this.capacity = capacity;
    this.metrics = metrics;
    int threads = capacity.limits().threads();
    judges = new JudgePool(threads);
    load = new LoadMeter(threads, Runtime.getRuntime().availableProcessors(), judges::isBehind);
    metrics.show(load);
    sweeping = sweeper.scheduleWithFixedDelay(this::sweep, 1, 1, TimeUnit.SECONDS);
  }

  private void sweep() {
    load.tick();
    judges.shedOverdue();
    for (LiveStream stream : open) {
      stream.closeIfIdle(capacity.limits().idle());
      models.keep(stream.model());
    }
  }

  /** Null if it is refused. */
  @Nullable LiveStream connect(Session session, Map<String, List<String>> parameters) {
    StreamConnection connection = new StreamConnection(session);
    try {
      LiveStream stream =
          new LiveStream(this, connection, StreamOptions.of(parameters, models), capacity.stream());
      open.add(stream);
      return stream;
    } catch (Problem problem) {
      metrics.streamClosed(problem.closeCode());
      connection.refuse(problem, problem.closeCode());
      return null;
    }
  }

  static void guarded(LiveStream stream, Step step) {
    try {
      step.run();
    } catch (IOException | RuntimeException e) {
      stream.fail(Problem.of(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stream.fail(Problem.busy("The service is stopping."));
    }
  }

  void serveWatchers(WsConfig socket) {
    socket.onConnect(
        context -> {
          StreamConnection connection = new StreamConnection(context.session);
          try {
            subscribers()
                .filter(w -> w.described().id().equals(context.pathParam("id")))
                .findFirst()
                .orElseThrow(() -> new Problem(404, "No open stream has that id."))
                .add(connection, new Query(context.queryParamMap(), "status").flag("status"));
          } catch (Problem problem) {
            connection.refuse(problem, problem.closeCode());
          }
        });
  }

  private Stream<StreamSubscribers> subscribers() {
    return open.stream().map(LiveStream::subscribers).filter(Objects::nonNull);
  }

  List<StreamSubscribers.Described> list() {
    return subscribers()
        .map(StreamSubscribers::described)
        .sorted(
            Comparator.comparing(StreamSubscribers.Described::name)
                .thenComparing(StreamSubscribers.Described::id))
        .toList();
  }

  Semaphore waiters() {
    return waiters;
  }

  JudgePool judges() {
    return judges;
  }

  LoadMeter load() {
    return load;
  }

  Metrics metrics() {
    return metrics;
  }

  /** Runs a step on the {@link JudgePool}. */
  void run(LiveStream stream, JudgePool.Client client, boolean urgent, Step step) {
    judges.submit(
        client,
        urgent,
        () -> guarded(stream, step),
        () -> {
          metrics.streamShed();
          stream.fail(
              new Problem(
                  503,
                  "The service is overloaded, and closes its newest streams. Reconnect, and resume."));
        });
  }

  void closed(LiveStream stream, int code) {
    open.remove(stream);
    models.keep(stream.model());
    metrics.streamClosed(code);
  }

  void stopAll() {
    open.forEach(LiveStream::stop);
  }

  @Override
  public void close() {
    sweeping.cancel(false);
    sweeper.shutdownNow();
    judges.close();
  }
}

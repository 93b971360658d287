package dev.leadwise.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.results.Version;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import io.javalin.http.MethodNotAllowedResponse;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.websocket.core.server.WebSocketServerComponents;

/** The running service: its routes and its shutdown. */
public final class Service implements AutoCloseable {
  private static final Duration LONGEST_STOP = Duration.ofMinutes(2);
  private static final int SPARE_THREADS = 64;
  private static final int WATCHER_MESSAGE_BYTES = 1024;
  private static final List<String> TIMED =
      List.of("/v1/recordings", "/v1/signals", "/v1/models", "/health");

  private record Health(String status, String version, boolean acceptsStreams, BigDecimal load) {}

  private final AccessControl access;
  private final ModelRegistry models;
  private final Capacity capacity;
  private final Metrics metrics;
  private final Streams streams;
  private final Consumer<String> log;
  private final Path temporary;
  private final Javalin server;

  /** Port 0 takes a free one. Uploads pass through {@code temporary}. */
  public Service(
      AccessControl access,
      int port,
      ModelRegistry models,
      ServiceLimits limits,
      Path temporary,
      Consumer<String> log)
      throws IOException {
    this.access = access;
    this.models = models;
    this.log = log;
    this.temporary = temporary;
    UploadFolder.removeAbandoned(temporary, log);
    capacity = new Capacity(limits);
    metrics = new Metrics(capacity);
    streams = new Streams(models, capacity, metrics);
    server =
        Javalin.create(
            config -> {
              configure(config, port);
              route(config);
            });
    try {
      server.start();
    } catch (JavalinException e) {
      streams.close();
      throw new InputException(
          "Cannot listen on port %d of %s. If it is taken, choose another with --port.",
          port, access);
    }
  }

  private void configure(JavalinConfig config, int port) {
    ServiceLimits limits = capacity.limits();
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    // Requests and streams that wait can never take all the threads, so /health always gets one.
    config.jetty.threadPool =
        new QueuedThreadPool(limits.requests() + Streams.MOST_WAITERS + SPARE_THREADS, 8);
    config.jetty.addConnector(
        (jetty, http) -> {
          http.setSendServerVersion(false);
          ServerConnector connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
          connector.setHost(access.address().getHostAddress());
          connector.setPort(port);
          connector.setIdleTimeout(limits.idle().toMillis());
          connector.setAcceptQueueSize(1024);
          return connector;
        });
    config.jetty.modifyServer(
        jetty ->
            jetty.setErrorHandler(
                (request, response, done) -> {
                  response.getHeaders().put("Content-Type", Problem.MEDIA_TYPE);
                  Content.Sink.write(
                      response,
                      true,
                      Json.line(
                          new Problem(
                                  response.getStatus(),
                                  "The request is not valid HTTP, or its URL or headers are too long.")
                              .body()),
                      done);
                  return true;
                }));
    // A compressor for each stream would take more memory than its samples do.
    config.jetty.modifyServletContextHandler(
        context ->
            WebSocketServerComponents.ensureWebSocketComponents(
                    requireNonNull(config.unsafe.jettyInternal.server), context)
                .getExtensionRegistry()
                .unregister("permessage-deflate"));
    config.jetty.modifyWebSocketServletFactory(
        sockets -> {
          // A stream puts its own messages together, and a watcher has none to send.
          sockets.setMaxTextMessageSize(WATCHER_MESSAGE_BYTES);
          sockets.setMaxBinaryMessageSize(WATCHER_MESSAGE_BYTES);
          sockets.addMapping(
              "^/v1/streams/?$",
              (request, response) -> new StreamEndpoint(streams, request.getParameterMap()));
          // Longer than a stream's own idle limit, which tells the client why it closes.
          sockets.setIdleTimeout(limits.idle().plusSeconds(5));
        });
    config.requestLogger.http(
        (request, millis) ->
            metrics.answered(
                TIMED.contains(request.path()) ? request.path() : "other",
                request.statusCode(),
                millis));
  }

  private void route(JavalinConfig config) {
    config.routes.before(
        request -> {
          request.header("X-Content-Type-Options", "nosniff").header("Cache-Control", "no-store");
          access.check(request);
        });
    config.routes.wsBeforeUpgrade(access::checkUpgrade);
    Handler health =
        request -> {
          capacity.checkRunning();
          boolean full = load().isFull();
          boolean accepts = !full && capacity.openStreams() < capacity.limits().streams();
          if (!accepts && request.queryParam("streams") != null) {
            throw Problem.busy("The service takes no more streams.");
          }
          json(
              request,
              new Health(
                  full ? "overloaded" : "ok",
                  Version.NUMBER,
                  accepts,
                  Text.decimal(load().load(), 2)));
        };
    // Javalin would answer HEAD with 200 by itself, even while the service drains.
    config.routes.get("/health", health).head("/health", health);
    config.routes.get(
        "/metrics",
        request ->
            request
                .contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(metrics.scrape()));
    config.routes.get("/v1/models", request -> json(request, models.list()));
    config.routes.post("/v1/signals", new SignalsRoute(models, capacity, metrics)::answer);
    config.routes.post(
        "/v1/recordings", new RecordingsRoute(models, capacity, metrics, temporary)::answer);
    config.routes.get("/v1/streams", request -> json(request, Map.of("streams", streams.list())));
    // This route checks access, and then leaves the connection to a StreamEndpoint.
    config.routes.ws("/v1/streams", socket -> {});
    config.routes.ws("/v1/streams/{id}", streams::serveWatchers);
    config.routes.exception(Exception.class, this::refuse);
    config.routes.exception(HttpResponseException.class, this::refuse);
    try {
      FrontPage.addTo(config);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void json(Context request, Object value) {
    request.contentType("application/json").result(Json.line(value).getBytes(UTF_8));
  }

  private void refuse(Exception e, Context request) {
    Problem problem = Problem.of(e);
    if (request.res().isCommitted()) {
      return;
    }
    if (problem.status() == 507) {
      log.accept("Cannot write an upload to %s, which may be full.".formatted(temporary));
    }
    if (problem.status() == 500) {
      log.accept(problem.getMessage() + " at " + Stream.of(e.getStackTrace()).limit(3).toList());
    }
    if (problem.status() == 429 || problem.status() == 503) {
      request.header("Retry-After", "1");
    }
    if (e instanceof MethodNotAllowedResponse refusal) {
      request.header("Allow", Problem.allowedMethods(refusal));
    }
    request.res().resetBuffer();
    request
        .status(problem.status())
        .contentType(Problem.MEDIA_TYPE)
        .result(Json.line(problem.body()).getBytes(UTF_8));
  }

  LoadMeter load() {
    return streams.load();
  }

  public URI address() {
    String host = access.address().getHostAddress();
    return URI.create(
        "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + server.port() + "/");
  }

  /**
   * Judges simulated signals for a few seconds, so that the JIT has run before the first client
   * comes.
   */
  public void warmUp() throws IOException {
    WarmUp.run(new Settings(models.find(null)), load());
  }

  /** Stops taking work, and waits for the work in progress. */
  @Override
  public void close() {
    capacity.refuseMore();
    long deadline = System.nanoTime() + LONGEST_STOP.toNanos();
    try {
      do {
        streams.stopAll();
        // The pause also lets the last bytes be sent.
        Thread.sleep(100);
      } while (capacity.requestsInHand() + capacity.openStreams() > 0
          && System.nanoTime() - deadline < 0);
      Thread.sleep(100);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    server.stop();
    streams.close();
  }
}

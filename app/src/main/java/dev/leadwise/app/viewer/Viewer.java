package dev.leadwise.app.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.leadwise.features.signal.Window;
import dev.leadwise.models.Json;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.reports.PlotTrace;
import dev.leadwise.reports.RecordingReport;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.reports.results.Waveforms;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves one report, and any of its segments' waveforms, to this machine alone. */
public final class Viewer implements Closeable {
  /** A browser keeps marks by port, so the same one is tried each time. */
  private static final int USUAL_PORT = 8462;

  private static final Pattern SEGMENT = Pattern.compile("/segments/(\\d{1,9})");

  private final String page;
  private final double seconds;
  private final Waveforms waveforms;
  private final HttpServer server;

  public Viewer(Path folder, @Nullable Path input, @Nullable String model, @Nullable Integer port)
      throws IOException {
    Summary summary = Summary.read(folder);
    seconds = summary.durationS();
    page =
        Files.readString(folder.resolve(RecordingReport.FILE))
            .replace("<body>", "<body data-served>");
    String shipped =
        Model.SHIPPED.contains(summary.model().name()) ? summary.model().name() : "default";
    waveforms =
        new Waveforms(
            summary,
            input == null ? Path.of(summary.input().path()) : input,
            Model.load(model == null ? shipped : model));
    server = bind(port);
    server.createContext("/", this::answer);
    server.start();
  }

  private static HttpServer bind(@Nullable Integer port) throws IOException {
    try {
      return HttpServer.create(
          new InetSocketAddress(
              InetAddress.getByAddress(new byte[] {127, 0, 0, 1}),
              port == null ? USUAL_PORT : port),
          0);
    } catch (BindException e) {
      if (port != null) {
        throw new InputException("Port %d is taken. Choose another with --port.", port);
      }
      return bind(0);
    }
  }

  public String address() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      Matcher segment = SEGMENT.matcher(path);
      // Another site's name may be made to point here, and must not get a person's ECG.
      if (!String.valueOf(exchange.getRequestHeaders().getFirst("Host"))
          .matches("(127\\.0\\.0\\.1|localhost)(:\\d+)?")) {
        send(exchange, 403, "text/plain", "Use " + address());
      } else if (path.equals("/")) {
        send(exchange, 200, "text/html", page);
      } else if (segment.matches()
          && Double.parseDouble(segment.group(1)) * Window.SEGMENT_SECONDS < seconds) {
        send(
            exchange,
            200,
            "application/json",
            Json.write(PlotTrace.of(waveforms.of(Integer.parseInt(segment.group(1))))));
      } else {
        send(exchange, 404, "text/plain", "There is no such page or segment.");
      }
    }
  }

  private static void send(HttpExchange exchange, int status, String type, String body)
      throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  @Override
  public void close() throws IOException {
    server.stop(0);
    waveforms.close();
  }
}

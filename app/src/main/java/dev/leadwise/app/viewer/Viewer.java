package dev.leadwise.app.viewer;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.leadwise.models.Model;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.reports.AuditReport;
import dev.leadwise.reports.PlotTrace;
import dev.leadwise.reports.RecordingReport;
import dev.leadwise.reports.Study;
import dev.leadwise.reports.results.Result;
import dev.leadwise.reports.results.StoredBeats;
import dev.leadwise.reports.review.LabelsFile;
import dev.leadwise.reports.review.ReviewQueue;
import dev.leadwise.reports.review.StudyLabels;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves a study for review, to this machine alone. It writes to one file, that of the marks. */
public final class Viewer implements Closeable {
  /** The first release kept marks in the browser, which finds them again only at the same port. */
  private static final int USUAL_PORT = 8462;

  private static final Pattern TRACES = Pattern.compile("GET /segments/(\\d{1,9})");

  /**
   * The flags of {@code view}; null where one is not given.
   *
   * @param input the recording, or the folder of them, if it has moved
   * @param model that of results which no shipped model made
   */
  public record Options(
      @Nullable Path input,
      @Nullable String model,
      @Nullable Path labels,
      @Nullable Integer port) {}

  private final ViewedStudy study;
  private final LabelsFile labels;
  private final MarkRoutes marks;
  private final StudyQueues queues;
  private final OpenRecordings recordings;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  /** {@code folder} holds a study's results, or one recording's. */
  public Viewer(Path folder, Options options) throws IOException {
    study = new ViewedStudy(folder, options.input);
    labels =
        options.labels != null
            ? new LabelsFile(options.labels)
            : LabelsFile.usual(
                folder, study.members().stream().map(ViewedStudy.Member::input).toList());
    marks = new MarkRoutes(study, labels);
    queues = new StudyQueues(study);
    recordings = new OpenRecordings(options.model == null ? null : Model.load(options.model));
    try {
      if (study.isOneResult()) {
        // It is what was asked for, so a wrong --input or --model is said at once.
        recordings.segment(study.members().get(0), 0);
      }
      server = bind(options.port);
    } catch (IOException e) {
      recordings.close();
      throw e;
    }
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  private static HttpServer bind(@Nullable Integer port) throws IOException {
    // Otherwise each reply waits 40 ms between its headers and its body.
    System.setProperty("sun.net.httpserver.nodelay", "true");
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

  /** The file that marks are saved to. */
  public Path labels() {
    return labels.path();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      PageRequest request = new PageRequest(exchange);
      try {
        request.requireOwnPage();
        route(request);
      } catch (RequestRefused e) {
        request.send(e.status(), "text/plain", InputException.describe(e));
      } catch (IOException e) {
        request.send(409, "text/plain", InputException.describe(e));
      } catch (RuntimeException e) {
        request.send(500, "text/plain", "Leadwise has a fault that this request brings out: " + e);
      }
    }
  }

  private void route(PageRequest request) throws IOException {
    switch (request.route()) {
      case "GET /" ->
          request.sendPage(study.isOneResult() ? report(study.members().get(0)) : studyPage());
      case "GET /study" -> request.sendPage(studyPage());
      case "GET /audit" -> request.sendPage(audit());
      case "GET /report" -> request.sendPage(report(member(request)));
      case "GET /review" -> request.sendPage(ViewerPages.queue(queue(request)));
      case "GET /queue" -> request.sendJson(queues.list(queue(request), readLabels(fault -> {})));
      case "GET /segment" ->
          request.sendJson(recordings.segment(member(request), segment(request)));
      case "GET /marks" -> request.sendJson(marks.list(member(request)));
      case "POST /marks" -> request.sendJson(marks.save(member(request), request.body()));
      case "POST /undo" ->
          request.sendJson(marks.undo(member(request), request.parameter("change")));
      default -> request.sendJson(traces(request));
    }
  }

  /** {@code /segments/K}, which scripts may still ask of one recording's viewer. */
  private List<PlotTrace> traces(PageRequest request) throws IOException {
    Matcher route = TRACES.matcher(request.route());
    if (!route.matches() || !study.isOneResult()) {
      throw new RequestRefused(404, "There is no such page.");
    }
    return recordings.traces(study.members().get(0), Integer.parseInt(route.group(1)));
  }

  private String studyPage() throws IOException {
    List<String> warnings = new ArrayList<>();
    return ViewerPages.study(study, readLabels(warnings::add), labels.path(), warnings);
  }

  /** A file that cannot be read stops marking, and not looking. */
  private StudyLabels readLabels(Consumer<String> warn) {
    try {
      StudyLabels read = marks.labels();
      read.warnings().forEach(warn);
      return read;
    } catch (IOException e) {
      warn.accept("No mark can be saved until this is mended: " + InputException.describe(e));
      return new StudyLabels(List.of(), List.of());
    }
  }

  private String audit() throws IOException {
    return new AuditReport(Study.read(List.of(study.folder()), null, share -> {}), null, labels)
        .served(entry -> ViewedStudy.linkTo(entry.name()));
  }

  /** It is made anew from the tables, so a result of an earlier release gets today's page. */
  private static String report(ViewedStudy.Member member) throws IOException {
    return new RecordingReport(Result.read(member.folder()), StoredBeats.read(member.folder()))
        .served(member.id());
  }

  private ViewedStudy.Member member(PageRequest request) throws RequestRefused {
    return study.member(request.parameter("recording"));
  }

  private static ReviewQueue queue(PageRequest request) throws RequestRefused {
    String id = request.parameter("queue");
    return Stream.of(ReviewQueue.values())
        .filter(queue -> queue.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new RequestRefused(404, "There is no such queue."));
  }

  private static int segment(PageRequest request) throws RequestRefused {
    String number = request.parameter("segment");
    if (!number.matches("\\d{1,9}")) {
      throw new RequestRefused(400, "A segment is named by its number, from 0.");
    }
    return Integer.parseInt(number);
  }

  @Override
  public void close() throws IOException {
    server.stop(0);
    threads.shutdown();
    recordings.close();
  }
}

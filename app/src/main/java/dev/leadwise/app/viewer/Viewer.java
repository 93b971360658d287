package dev.leadwise.app.viewer;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.leadwise.flags.Flags;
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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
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
   * @param inputs recordings, or folders of them, where they have moved
   * @param model that of results which no shipped model made
   */
  public record Options(
      @Nullable List<Path> inputs,
      @Nullable String model,
      @Nullable Path labels,
      @Nullable Integer port) {}

  private final StudyFolder results;
  private final LabelsFile labels;
  private final MarkRoutes marks;
  private final boolean labelsAreNamed;
  private final OpenRecordings recordings;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  /** {@code folder} holds a study's results, or one recording's. */
  public Viewer(Path folder, Options options) throws IOException {
    this(folder, options, share -> {});
  }

  /** {@code progress} gets the share of the recordings that have been looked for. */
  public Viewer(Path folder, Options options, DoubleConsumer progress) throws IOException {
    results =
        new StudyFolder(folder, options.inputs == null ? List.of() : options.inputs, progress);
    ViewedStudy study = results.known();
    labelsAreNamed = options.labels != null;
    labels =
        options.labels != null ? new LabelsFile(options.labels) : study.files().usualLabels(folder);
    marks = new MarkRoutes(results, labels);
    recordings = new OpenRecordings(options.model == null ? null : Model.load(options.model));
    try {
      if (study.isOneResult()) {
        // Open the only recording now, so that a wrong --input or --model is reported at once.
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

  /** Which recordings or marks are missing, and how to mend that. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    readLabels(results.known(), warnings::add).warnings().forEach(warnings::add);
    warnings.addAll(placeWarnings(results.known()));
    return warnings;
  }

  private List<String> placeWarnings(ViewedStudy study) {
    List<String> warnings = new ArrayList<>();
    String missing = study.files().missing();
    if (!missing.isEmpty()) {
      warnings.add(
          missing
              + (labelsAreNamed || Files.exists(labels.path())
                  ? ""
                  : ". Any marks that moved with them are missing too")
              + ". Start leadwise view with --input FOLDER, once for each folder that they have moved to.");
    }
    if (!labelsAreNamed) {
      warnings.addAll(Flags.texts(study.files().labelWarnings(labels, List.of(study.folder()))));
    }
    return warnings;
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      PageRequest request = new PageRequest(exchange);
      try {
        request.requireOwnPage();
        route(request);
      } catch (RequestRefused e) {
        request.send(e.status(), "text/plain", Flags.describe(e));
      } catch (IOException e) {
        request.send(409, "text/plain", Flags.describe(e));
      } catch (RuntimeException e) {
        request.send(500, "text/plain", "Leadwise has a fault that this request brings out: " + e);
      }
    }
  }

  private void route(PageRequest request) throws IOException {
    switch (request.route()) {
      case "GET /" -> {
        ViewedStudy study = results.current();
        request.sendPage(study.isOneResult() ? report(study.members().get(0)) : studyPage(study));
      }
      case "GET /study" -> request.sendPage(studyPage(results.current()));
      case "GET /audit" -> request.sendPage(audit(results.current()));
      case "GET /report" -> request.sendPage(report(member(request)));
      case "GET /review" -> request.sendPage(ViewerPages.queue(queue(request)));
      case "GET /queue" -> {
        ViewedStudy study = results.current();
        request.sendJson(study.queues().list(queue(request), readLabels(study, fault -> {})));
      }
      case "GET /progress" -> request.sendJson(progress(request));
      case "GET /segment" ->
          request.sendJson(recordings.segment(member(request), segment(request)));
      case "GET /marks" -> request.sendJson(marks.list(member(request)));
      case "POST /marks" -> request.sendJson(marks.save(member(request), request.body()));
      case "POST /undo" ->
          request.sendJson(marks.undo(member(request), request.parameter("change")));
      default -> request.sendJson(traces(request));
    }
  }

  private StudyQueues.Progress progress(PageRequest request) throws IOException {
    ViewedStudy study = results.current();
    if (!request.parameter("analysis").equals(study.analysis())) {
      throw RequestRefused.outdated("Some of the study");
    }
    return study.queues().progress(queue(request), readLabels(study, fault -> {}));
  }

  /** {@code /segments/K}, which scripts may still ask of one recording's viewer. */
  private List<PlotTrace> traces(PageRequest request) throws IOException {
    Matcher route = TRACES.matcher(request.route());
    if (!route.matches() || !results.known().isOneResult()) {
      throw new RequestRefused(404, "There is no such page.");
    }
    return recordings.traces(results.current().members().get(0), Integer.parseInt(route.group(1)));
  }

  private String studyPage(ViewedStudy study) throws IOException {
    return ViewerPages.study(study, readLabels(study, fault -> {}), labels.path(), warnings());
  }

  /** Reads the marks. If that fails, the viewer still shows segments, but saves no marks. */
  private StudyLabels readLabels(ViewedStudy study, Consumer<String> warn) {
    try {
      return new StudyLabels(labels.read(), study.summaries());
    } catch (IOException e) {
      warn.accept("No mark can be saved until this is mended: " + Flags.describe(e));
      return new StudyLabels(List.of(), List.of());
    }
  }

  private String audit(ViewedStudy study) throws IOException {
    return new AuditReport(
            Study.read(List.of(study.folder()), null, share -> {}),
            null,
            labels,
            placeWarnings(study))
        .served(entry -> ViewedStudy.linkTo(entry.name()));
  }

  /**
   * Renders the report anew from the tables, so that a result of an earlier release gets the
   * current page.
   */
  private static String report(ViewedStudy.Member member) throws IOException {
    RecordingReport report =
        new RecordingReport(Result.read(member.folder()), StoredBeats.read(member.folder()));
    member.requireCurrent();
    return report.served(member.id(), member.analysis());
  }

  private ViewedStudy.Member member(PageRequest request) throws IOException {
    return results.member(
        request.parameter("recording"), request.optionalParameter("analysis").orElse(""));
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

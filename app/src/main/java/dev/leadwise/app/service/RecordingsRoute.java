package dev.leadwise.app.service;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.flags.Flags;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.inference.internal.verdicts.Verdict;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.files.WriteException;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.RecordingReport;
import dev.leadwise.reports.results.ResultWriter;
import dev.leadwise.reports.results.Summary;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code POST /v1/recordings}: {@code analyze} on a file that lives as long as the request. */
record RecordingsRoute(ModelRegistry models, Capacity capacity, Metrics metrics, Path temporary) {
  private enum Format {
    JSON("application/json", "reply.json"),
    HTML("text/html; charset=utf-8", RecordingReport.FILE),
    EDF("application/octet-stream", "selected.edf");

    final String mediaType;
    final String file;

    Format(String mediaType, String file) {
      this.mediaType = mediaType;
      this.file = file;
    }
  }

  void answer(Context request) throws IOException {
    Query query =
        new Query(
            request.queryParamMap(),
            "name",
            "format",
            "rate",
            "time-zone",
            "acc-file",
            "periods",
            "reference");
    Settings settings = query.settings(models);
    String name = query.text("name");
    if (name == null) {
      throw Problem.badRequest(
          "Give the file's name, which tells its format, as in ?name=night.edf.");
    }
    Upload.checkedName(name);
    String wanted = Objects.requireNonNullElse(query.text("format"), "json");
    Format format =
        Stream.of(Format.values())
            .filter(f -> f.name().equalsIgnoreCase(wanted))
            .findFirst()
            .orElseThrow(() -> Problem.badRequest("format must be json, html or edf."));
    ServiceLimits limits = capacity.limits();
    boolean answering = false;
    Capacity.Lease lease = capacity.request();
    try (lease;
        Upload upload = new Upload(temporary)) {
      Path out = upload.folder("result");
      try {
        Path received =
            upload.receive(
                name,
                new RequestBody(request, limits.uploadBytes(), limits.idle(), bytes -> {}),
                limits.uploadBytes());
        capacity.onFile(() -> analyze(received, query, settings, format, out));
      } catch (InputException e) {
        throw InputException.reworded(
            e, "%s", upload.withoutPaths(InputException.describe(e, Query.SPELLING)));
      }
      request
          .contentType(format.mediaType)
          .header("Leadwise-Model-Sha256", settings.model().sha256());
      answering = true;
      Files.copy(out.resolve(format.file), request.outputStream());
    } catch (IOException | UncheckedIOException e) {
      if (!answering && isRefusedByDisk(e)) {
        throw new Problem(
            507,
            "The service cannot write to its temporary folder, which may be full. Send a smaller file, or ask its operator to make room.");
      }
      throw e;
    }
  }

  /** Every file that a request touches lies in the temporary folder. */
  private static boolean isRefusedByDisk(Exception e) {
    return e instanceof FileSystemException || WriteException.behind("the upload", e) != null;
  }

  private Summary analyze(Path received, Query query, Settings settings, Format format, Path out)
      throws IOException {
    Path periods = sideFile(received, query, "periods");
    Path reference = sideFile(received, query, "reference");
    Path accFile = sideFile(received, query, "acc-file");
    Path input = recordingIn(received, Arrays.asList(periods, reference, accFile));
    try (Recording recording = Recordings.open(input, settings.reading().withAccFile(accFile));
        Workers workers = new Workers(1);
        Writer json = Files.newBufferedWriter(out.resolve(Format.JSON.file))) {
      Reply reply = new Reply(json, recording.start(), query.flag("selected"));
      ResultWriter writer =
          new ResultWriter(
              settings,
              periods == null ? Periods.NONE : Periods.read(periods),
              reference,
              workers,
              Flags.SPELLING);
      Workers.Receiver<Verdict> observer =
          verdict -> {
            if (verdict.startSeconds() >= ServiceLimits.RECORDING_DAYS * 86_400.0) {
              throw Problem.tooLarge(
                  "The recording is longer than the limit of %d days."
                      .formatted(ServiceLimits.RECORDING_DAYS));
            }
            metrics.judged(verdict);
            if (format == Format.JSON) {
              reply.add(verdict);
            }
          };
      Summary summary =
          format == Format.HTML
              ? writer.write(input, recording, out, observer)
              : writer.writeWithoutReport(input, recording, out, observer);
      reply.finish(summary.at(String.valueOf(input.getFileName())));
      return summary;
    }
  }

  private static @Nullable Path sideFile(Path received, Query query, String key) {
    String name = query.text(key);
    Path file = name == null ? null : Upload.within(received, name);
    if (file != null && !Files.isRegularFile(file)) {
      throw Problem.badRequest(key + " must name a file in the same zip as the recording.");
    }
    return file;
  }

  private static Path recordingIn(Path received, List<@Nullable Path> sideFiles)
      throws IOException {
    if (!Files.isDirectory(received)) {
      if (received.toString().matches("(?is).*\\.(hea|dat)")) {
        throw new InputException("A WFDB record has several files. Send them in one zip.");
      }
      return received;
    }
    List<Path> recordings =
        Inputs.expand(received).stream().filter(path -> !sideFiles.contains(path)).toList();
    if (recordings.size() != 1) {
      throw new InputException(
          "The archive holds %s, and must hold one.", Text.count(recordings.size(), "recording"));
    }
    return recordings.get(0);
  }
}

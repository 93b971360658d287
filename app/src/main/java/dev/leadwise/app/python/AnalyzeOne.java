package dev.leadwise.app.python;

import dev.leadwise.app.cli.Listener;
import dev.leadwise.app.cli.ThreadOption;
import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.flags.ModelOptions;
import dev.leadwise.flags.PeriodsOption;
import dev.leadwise.flags.ReadingOptions;
import dev.leadwise.flags.RoleOptions;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.reports.results.OpenInput;
import dev.leadwise.reports.results.OutputFolder;
import dev.leadwise.reports.results.ResultWriter;
import dev.leadwise.reports.results.StagingFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * Analyzes one recording, and prints the path of its result folder. Unlike the command, which goes
 * on to the next input, it throws what fails.
 */
@Command
final class AnalyzeOne implements Callable<Integer> {
  private final Listener listener;

  @Spec private CommandSpec spec;

  @Parameters private Path input;

  /** Takes a result that is not to be kept, and so needs no report. */
  @Option(names = "--scratch", required = true)
  private Path scratch;

  @Option(names = "--out")
  private @Nullable Path out;

  @Option(names = "--resume")
  private boolean resume;

  @Option(names = "--reference")
  private @Nullable Path reference;

  @Mixin private PeriodsOption periods;
  @Mixin private ModelOptions model;
  @Mixin private ReadingOptions reading;
  @Mixin private RoleOptions roles;
  @Mixin private ThreadOption threads;

  AnalyzeOne(Listener listener) {
    this.listener = listener;
  }

  @Override
  public Integer call() throws IOException {
    Path path = onlyRecording();
    Settings settings = model.settings(roles.choice(), reading.options(List.of(path)));
    Periods named = Objects.requireNonNullElse(periods.read(), Periods.NONE);
    named.unmatched(Stream.of(Inputs.name(path))).forEach(listener::warning);
    try (Workers workers = threads.workers();
        OpenInput opened = OpenInput.open(path, settings.reading())) {
      ResultWriter writer =
          new ResultWriter(settings, named, reference, workers, PythonSpelling.ARGUMENTS);
      Path folder = scratch;
      if (out == null) {
        writer.writeWithoutReport(
            path, opened.recording(), Files.createDirectory(scratch), verdict -> {});
      } else {
        folder = publish(path, opened, writer, new OutputFolder(out));
      }
      spec.commandLine().getOut().print(folder);
    }
    return 0;
  }

  /** Some devices export one recording as a folder. */
  private Path onlyRecording() throws IOException {
    List<Path> found = Inputs.expand(input);
    if (found.size() > 1) {
      throw new InputException(
          "%s holds %d recordings, and analyze takes one. Call it for each.", input, found.size());
    }
    return found.get(0);
  }

  private Path publish(Path path, OpenInput opened, ResultWriter writer, OutputFolder results)
      throws IOException {
    OutputFolder.Published earlier =
        resume ? results.upToDate(path, writer.fingerprint(opened), ResultWriter.FILES) : null;
    if (earlier != null) {
      return earlier.folder();
    }
    try (StagingFolder staging = results.staging()) {
      Path folder = results.publish(staging, writer.write(opened, staging.folder(), verdict -> {}));
      results.succeeded(path);
      return folder;
    }
  }
}

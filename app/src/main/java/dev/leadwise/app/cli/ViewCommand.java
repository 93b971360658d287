package dev.leadwise.app.cli;

import dev.leadwise.app.viewer.Viewer;
import dev.leadwise.flags.Usage;
import dev.leadwise.reports.AuditReport;
import dev.leadwise.reports.RecordingReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "view",
    footer = "%nExample: leadwise view results",
    description =
        "Review a study in a browser, on 127.0.0.1: every segment's ECG, and marks that are saved.",
    sortOptions = false)
public final class ViewCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "RESULT",
      description = "A folder that analyze wrote, or one recording's folder in it.")
  private Path result;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Default: 8462, or a free one if that is taken.")
  private @Nullable Integer port;

  @Option(
      names = "--input",
      paramLabel = "PATH",
      description =
          "The recording, or a folder that the recordings have moved to. May be repeated.")
  private @Nullable List<Path> inputs;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "The model that the analysis used, if it is not a shipped one.")
  private @Nullable String model;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Where marks are saved. Default: labels.csv beside the recordings.")
  private @Nullable Path labels;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Usage.require(
        spec, port == null || (port >= 0 && port <= 65_535), "--port must be from 0 to 65535.");
    Path folder =
        result.endsWith(RecordingReport.FILE) || result.endsWith(AuditReport.FILE)
            ? result.resolveSibling(".")
            : result;
    Usage.require(
        spec,
        Files.isDirectory(folder),
        result + " is not a folder of results. Name one that analyze wrote.");
    Usage.require(
        spec,
        labels == null
            || (!Files.isDirectory(labels)
                && Files.isDirectory(labels.toAbsolutePath().resolveSibling("."))),
        "--labels must name a file in a folder that exists.");
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    try (Viewer viewer =
        new Viewer(
            folder,
            new Viewer.Options(inputs, model, labels, port),
            share -> terminal.draw("Finding recordings", share))) {
      terminal.clear();
      spec.commandLine().getOut().println(viewer.address());
      terminal.say("Open that address in a browser. Ctrl-C ends this.");
      terminal.say(
          "Marks are saved to "
              + viewer.labels()
              + (Files.exists(viewer.labels()) ? "." : ", which will be a new file."));
      viewer.warnings().forEach(terminal::warn);
      new CountDownLatch(1).await();
    }
    return 0;
  }
}

package dev.leadwise.app.cli;

import dev.leadwise.app.viewer.Viewer;
import dev.leadwise.flags.Usage;
import dev.leadwise.reports.RecordingReport;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "view",
    footer = "%nExample: leadwise view results/night",
    description = "Serve a recording's report on 127.0.0.1, with the waveform of every segment.",
    sortOptions = false)
public final class ViewCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "RESULT", description = "One recording's result folder.")
  private Path result;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Default: 8462, or a free one if that is taken.")
  private @Nullable Integer port;

  @Option(names = "--input", paramLabel = "FILE", description = "The recording, if it has moved.")
  private @Nullable Path input;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "The model that the analysis used, if it is not a shipped one.")
  private @Nullable String model;

  private static Path example(Path folder) throws IOException {
    try (Stream<Path> inside = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return inside
          .filter(path -> Files.exists(path.resolve(Summary.FILE)))
          .sorted()
          .findFirst()
          .orElse(Path.of("results", "NAME"));
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Usage.require(
        spec, port == null || (port >= 0 && port <= 65_535), "--port must be from 0 to 65535.");
    Path folder = result.endsWith(RecordingReport.FILE) ? result.resolveSibling(".") : result;
    Usage.require(
        spec,
        Files.isRegularFile(folder.resolve(Summary.FILE)),
        "%s is not one recording's result folder. Name one that analyze wrote, such as %s."
            .formatted(result, example(folder)));
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    terminal.say("Reading the recording");
    try (Viewer viewer = new Viewer(folder, input, model, port)) {
      spec.commandLine().getOut().println(viewer.address());
      terminal.say("Open that address in a browser. Ctrl-C ends this.");
      new CountDownLatch(1).await();
    }
    return 0;
  }
}

package dev.leadwise.app.cli;

import static java.util.Objects.requireNonNull;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.flags.Flags;
import dev.leadwise.flags.ModelOptions;
import dev.leadwise.flags.PeriodsOption;
import dev.leadwise.flags.ReadingOptions;
import dev.leadwise.flags.RoleOptions;
import dev.leadwise.flags.Usage;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.reports.results.OutputFolder;
import dev.leadwise.reports.results.ResultWriter;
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

@Command(
    name = "analyze",
    footer = "%nExample: leadwise analyze night.edf study/ --out results",
    description = "Judge each segment of the recordings, and write a result folder for each.",
    sortOptions = false)
public final class AnalyzeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description =
          "A recording, or a folder of them. With -, a table on standard input gives a line of JSON for each segment.")
  private List<Path> inputs;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Each recording gets a folder in here. Required, except with -.")
  private @Nullable Path out;

  @Option(
      names = "--reference",
      paramLabel = "FILE",
      description =
          "A simultaneous recording or its beats, or a folder of either matched by name, to compare with.")
  private @Nullable Path reference;

  @Option(
      names = "--resume",
      description = "Skip the recordings whose input, model and settings are unchanged.")
  private boolean resume;

  @Option(
      names = "--status",
      description = "With -, also print each lead's contact and SNR for each second.")
  private boolean status;

  @Mixin private PeriodsOption periods;
  @Mixin private ModelOptions model;
  @Mixin private ReadingOptions reading;
  @Mixin private RoleOptions roles;
  @Mixin private ThreadOption threads;

  @Override
  public Integer call() throws IOException {
    Settings settings = model.settings(roles.choice(), reading.options(inputs));
    if (inputs.contains(Path.of("-"))) {
      Usage.require(
          spec,
          inputs.size() == 1
              && Stream.of("--out", "--reference", "--periods", "--acc-file")
                  .noneMatch(spec.commandLine().getParseResult()::hasMatchedOption),
          "Standard input goes alone, and its verdicts to standard output. Leave out other inputs, --out, --reference, --periods and --acc-file.");
      new LiveAnalysis(
              settings, spec.commandLine().getOut(), new Terminal(spec.commandLine().getErr()))
          .run(System.in, status);
      return 0;
    }
    Usage.require(spec, !status, "--status is for standard input. Give - as the input.");
    Usage.require(spec, out != null, "Missing required option: '--out=DIR'");
    Usage.require(
        spec,
        reference == null || Files.exists(reference),
        "There is no reference " + reference + ".");
    Periods named = Objects.requireNonNullElse(periods.read(), Periods.NONE);
    try (Workers workers = threads.workers()) {
      return new Batch(
              new OutputFolder(requireNonNull(out)),
              new ResultWriter(settings, named, reference, workers, Flags.SPELLING),
              resume,
              new Terminal(spec.commandLine().getErr()))
          .run(inputs);
    }
  }
}

package dev.leadwise.app.cli;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.flags.Flags;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Model;
import dev.leadwise.reports.results.OutputFolder;
import dev.leadwise.reports.results.ResultWriter;
import dev.leadwise.training.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    footer = "%nExample: leadwise demo --out demo",
    description =
        "Simulate a small armband study, analyze it against its true beats, and audit it.")
public final class DemoCommand implements Callable<Integer> {
  private static final int MINUTES = 20;

  @Spec private CommandSpec spec;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: ${DEFAULT-VALUE}.")
  private Path out = Path.of("leadwise-demo");

  @Override
  public Integer call() throws IOException {
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    OutputFolder results = new OutputFolder(out);
    terminal.say(
        "These recordings are simulated: a synthetic heart in synthetic noise, and no person's"
            + " data.");
    List<Path> recordings =
        new Simulator(out.resolve("recordings"), Simulator.SYNTHETIC_NOISE, 1, Progress.NONE)
            .synthetic(Simulator.RHYTHMS, 2 * Simulator.RHYTHMS.size(), MINUTES);
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
      Path periods = out.resolve("periods.csv");
      Files.write(
          periods,
          List.of(
              "period,start,end",
              "day,0," + 40 * MINUTES,
              "bed," + 40 * MINUTES + "," + 60 * MINUTES));
      ResultWriter writer =
          new ResultWriter(
              new Settings(Model.load("default")),
              Periods.read(periods),
              out.resolve("recordings"),
              workers,
              Flags.SPELLING);
      int status = new Batch(results, writer, false, terminal).run(recordings);
      AuditCommand.audit(out, terminal);
      terminal.say("  review:   leadwise view " + out);
      return status;
    }
  }
}

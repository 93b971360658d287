package dev.leadwise.app.cli;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.flags.PeriodsOption;
import dev.leadwise.flags.Usage;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.AuditReport;
import dev.leadwise.reports.Study;
import dev.leadwise.reports.Wording;
import dev.leadwise.reports.coverage.Coverage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "audit",
    footer = "%nExample: leadwise audit results --out results",
    description = "Sum up a study's results in audit.html and audit.csv.",
    sortOptions = false)
public final class AuditCommand implements Callable<Integer> {
  private static final int UNDER_COVERAGE = 3;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "RESULTS",
      description = "A folder that analyze wrote, or one recording's folder in it.")
  private List<Path> results;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where to write the two files.")
  private Path out;

  @Option(
      names = "--min-coverage",
      paramLabel = "PERCENT",
      description =
          "Exit with status 3 if a recording is less usable than this, or an input failed.")
  private @Nullable Double leastPercent;

  @Mixin private PeriodsOption periods;

  @Override
  public Integer call() throws IOException {
    Double least = leastPercent;
    Usage.require(
        spec,
        least == null || (least >= 0 && least <= 100),
        "--min-coverage must be from 0 to 100.");
    Study study =
        audit(results, periods.read(), least, out, new Terminal(spec.commandLine().getErr()));
    boolean under =
        least != null
            && (!study.failures().isEmpty()
                || study.entries().stream().anyMatch(entry -> Study.isUnder(entry, least)));
    return under ? UNDER_COVERAGE : 0;
  }

  static Study audit(
      List<Path> results,
      @Nullable Periods periods,
      @Nullable Double leastPercent,
      Path out,
      Terminal terminal)
      throws IOException {
    Study study = Study.read(results, periods, share -> terminal.draw("Counting", share));
    new AuditReport(study, leastPercent).write(out);
    Coverage all = study.coverage();
    String usable =
        all.segments() == 0 ? "" : ", " + Wording.share(all.usable(), all.segments()) + " usable";
    terminal.say(
        "Audited "
            + Text.count(study.entries().size(), "recording")
            + usable
            + (study.failures().isEmpty()
                ? ""
                : "; " + Text.count(study.failures().size(), "input") + " failed"));
    study.warnings().forEach(warning -> terminal.say("  warning:  " + warning));
    if (periods != null) {
      periods
          .unmatched(study.entries().stream().map(entry -> entry.summary().name()))
          .forEach(terminal::warn);
    }
    List<String> under =
        study.entries().stream()
            .filter(entry -> leastPercent != null && Study.isUnder(entry, leastPercent))
            .map(Study.Entry::name)
            .toList();
    if (!under.isEmpty()) {
      terminal.say(
          "  under --min-coverage: "
              + String.join(", ", under.subList(0, Math.min(10, under.size())))
              + (under.size() > 10 ? " and " + (under.size() - 10) + " more" : ""));
    }
    terminal.say("  audit:    " + out.resolve(AuditReport.FILE));
    return study;
  }
}

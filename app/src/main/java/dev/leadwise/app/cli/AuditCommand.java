package dev.leadwise.app.cli;

import dev.leadwise.datasets.reference.Periods;
import dev.leadwise.flags.Flags;
import dev.leadwise.flags.PeriodsOption;
import dev.leadwise.flags.Usage;
import dev.leadwise.inference.Grade;
import dev.leadwise.inference.internal.pipeline.OutputChoice;
import dev.leadwise.recordings.messages.SettingException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.AuditReport;
import dev.leadwise.reports.LeastCoverage;
import dev.leadwise.reports.Study;
import dev.leadwise.reports.Wording;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.results.Summary;
import dev.leadwise.reports.review.LabelsFile;
import dev.leadwise.reports.review.SampleCheck;
import dev.leadwise.reports.review.StudyFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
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

  @Option(
      names = "--purpose",
      paramLabel = "rate|beats|waveform",
      description = "The coverage that --min-coverage checks. Default: that of each analysis.")
  private @Nullable String purpose;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "The marks on the random sample. Default: the labels.csv that view writes.")
  private @Nullable Path labels;

  @Option(
      names = "--input",
      paramLabel = "PATH",
      description = "A folder that the recordings and their marks have moved to. May be repeated.")
  private @Nullable List<Path> inputs;

  @Mixin private PeriodsOption periods;

  @Override
  public Integer call() throws IOException {
    Usage.require(
        spec,
        leastPercent == null || (leastPercent >= 0 && leastPercent <= 100),
        "--min-coverage must be from 0 to 100.");
    Usage.require(
        spec, labels == null || Files.isRegularFile(labels), "There is no file " + labels + ".");
    Grade asked = askedPurpose();
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    Periods named = periods.read();
    Study study = Study.read(results, named, share -> terminal.draw("Counting", share));
    for (Study.Entry entry : study.entries()) {
      Usage.require(
          spec,
          asked == null || entry.coverage().usableFor(asked) != null,
          "%s was analyzed with the model \"%s\", which grades only beats or none. Analyze it again with default, or leave out --purpose."
              .formatted(entry.name(), entry.summary().model().name()));
    }
    LeastCoverage least = leastPercent == null ? null : new LeastCoverage(leastPercent, asked);
    write(
        labels == null
            ? withUsualLabels(study, least, results, inputs == null ? List.of() : inputs, terminal)
            : new AuditReport(study, least, new LabelsFile(labels), List.of()),
        out,
        terminal);
    if (named != null) {
      named.unmatched(study.summaries().stream().map(Summary::name)).forEach(terminal::warn);
    }
    boolean under =
        least != null && (!study.failures().isEmpty() || !least.missedIn(study).isEmpty());
    return under ? UNDER_COVERAGE : 0;
  }

  private @Nullable Grade askedPurpose() {
    try {
      return purpose == null ? null : OutputChoice.STANDARD.with(purpose, null, null).purpose();
    } catch (SettingException e) {
      throw new ParameterException(spec.commandLine(), e.text(Flags.SPELLING), e);
    }
  }

  /** Audits with the default flags, and writes into the folder of the results. */
  static void audit(Path results, Terminal terminal) throws IOException {
    Study study = Study.read(List.of(results), null, share -> terminal.draw("Counting", share));
    write(withUsualLabels(study, null, List.of(results), List.of(), terminal), results, terminal);
  }

  private static AuditReport withUsualLabels(
      Study study,
      @Nullable LeastCoverage least,
      List<Path> results,
      List<Path> inputs,
      Terminal terminal)
      throws IOException {
    StudyFiles files =
        new StudyFiles(
            study.byFolder(), inputs, share -> terminal.draw("Finding recordings", share));
    LabelsFile labels = files.usualLabels(results.get(0));
    List<String> warnings = new ArrayList<>(Flags.texts(files.labelWarnings(labels, results)));
    if (!files.missing().isEmpty() && Files.notExists(labels.path())) {
      warnings.add(
          files.missing()
              + ". Marks that moved with the recordings are left out. Name their folder with --input, or the file of marks with --labels.");
    }
    return new AuditReport(study, least, labels, warnings);
  }

  private static void write(AuditReport report, Path out, Terminal terminal) throws IOException {
    AuditReport.Findings findings = report.write(out);
    Study study = report.study();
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
    Stream.of(CoverageLines.purposes(all), CoverageLines.heart(all))
        .filter(line -> !line.isEmpty())
        .forEach(terminal::say);
    SampleCheck check = findings.check();
    if (check != null) {
      terminal.say(
          "  marks:    %s of %d agree; corrected coverage %s"
              .formatted(
                  check.agreement().text(1, "%"),
                  check.marked(),
                  check.correctedCoverage().text(1, "%")));
    }
    findings.warnings().forEach(warning -> terminal.say("  warning:  " + warning));
    LeastCoverage least = report.least();
    List<String> under = least == null ? List.of() : least.missedIn(study);
    if (!under.isEmpty()) {
      terminal.say("  under --min-coverage: " + Wording.some(under));
    }
    terminal.say("  audit:    " + out.resolve(AuditReport.FILE));
  }
}

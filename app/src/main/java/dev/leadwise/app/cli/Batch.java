package dev.leadwise.app.cli;

import dev.leadwise.datasets.reference.Subjects;
import dev.leadwise.flags.Commands;
import dev.leadwise.flags.Flags;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.files.WriteException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.RecordingReport;
import dev.leadwise.reports.Wording;
import dev.leadwise.reports.agreement.Agreement;
import dev.leadwise.reports.coverage.Coverage;
import dev.leadwise.reports.results.OpenInput;
import dev.leadwise.reports.results.OutputFolder;
import dev.leadwise.reports.results.ResultWriter;
import dev.leadwise.reports.results.StagingFolder;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Analyzes inputs one after another. One that fails is listed, and the others go on. */
final class Batch {
  /** With more recordings than this, each gets one line, and only the total is shown in detail. */
  private static final int MOST_IN_DETAIL = 3;

  private final OutputFolder out;
  private final ResultWriter writer;
  private final Terminal terminal;
  private final List<Coverage> done = new ArrayList<>();
  private final boolean resume;
  private int failures;

  /** With {@code resume}, a recording whose result is up to date is not analyzed again. */
  Batch(OutputFolder out, ResultWriter writer, boolean resume, Terminal terminal) {
    this.resume = resume;
    this.out = out;
    this.writer = writer;
    this.terminal = terminal;
  }

  /** Gives the exit status. */
  int run(List<Path> inputs) throws IOException {
    Map<Path, Path> recordings = new LinkedHashMap<>();
    for (Path input : inputs) {
      try {
        List<Path> found = Inputs.expand(input);
        found.forEach(path -> recordings.putIfAbsent(path.toAbsolutePath().normalize(), path));
        if (!found.contains(input)) {
          out.succeeded(input);
        }
      } catch (IOException e) {
        fail(input, Flags.describe(e));
      }
    }
    Stream.concat(
            writer.periods().unmatched(recordings.values().stream().map(Inputs::name)).stream(),
            recordings.keySet().stream()
                .map(Path::getParent)
                .filter(Objects::nonNull)
                .distinct()
                .flatMap(folder -> Subjects.unmatched(folder).stream()))
        .forEach(terminal::warn);
    for (Path path : recordings.values()) {
      try {
        analyze(path, recordings.size() <= MOST_IN_DETAIL);
      } catch (IOException e) {
        fail(path, Flags.describe(e));
      } catch (RuntimeException e) {
        fail(path, "Leadwise has a fault that this file brings out: " + e);
      }
    }
    if (recordings.size() > MOST_IN_DETAIL && !done.isEmpty()) {
      Coverage all = done.stream().reduce(Coverage::plus).orElseThrow();
      terminal.say(headline("All " + done.size() + " recordings", all));
      CoverageLines.details(all).forEach(terminal::say);
    }
    if (failures > 0 && failures + done.size() > 1) {
      terminal.say(Text.count(failures, "input") + " failed: see " + out.failuresFile());
    }
    return failures > 0 ? Commands.FAILED : 0;
  }

  private void analyze(Path path, boolean inDetail) throws IOException {
    OutputFolder.Published result;
    boolean unchanged;
    try (OpenInput input = OpenInput.open(path, writer.settings().reading())) {
      result = resume ? out.upToDate(path, writer.fingerprint(input), ResultWriter.FILES) : null;
      unchanged = result != null;
      if (result == null) {
        result = write(input, Inputs.name(path));
      }
    }
    Summary summary = result.summary();
    out.succeeded(path);
    done.add(summary.coverage());
    Path report = result.folder().resolve(RecordingReport.FILE);
    terminal.say(
        headline(summary.name(), summary.coverage())
            + (inDetail ? "" : CoverageLines.heartRemark(summary.coverage()))
            + (unchanged ? ", unchanged" : "")
            + (inDetail ? "" : ", " + report));
    summary.warnings().forEach(warning -> terminal.say("  warning:  " + warning));
    if (inDetail) {
      CoverageLines.details(summary.coverage()).forEach(terminal::say);
      CoverageLines.episodes(summary, report).forEach(terminal::say);
      Agreement agreement = summary.reference() == null ? null : summary.reference().agreement();
      if (agreement != null) {
        terminal.say(
            "  accurate: %s of usable segments, %s of all"
                .formatted(
                    Wording.share(agreement.accurate(), agreement.usable()),
                    Wording.share(agreement.accurate(), agreement.segments())));
      }
      terminal.say("  report:   " + report);
    }
  }

  private OutputFolder.Published write(OpenInput input, String name) throws IOException {
    try (StagingFolder staging = out.staging()) {
      Summary summary =
          writer.write(
              input,
              staging.folder(),
              verdict ->
                  terminal.draw(name, verdict.endSeconds() / input.recording().expectedSeconds()));
      return new OutputFolder.Published(out.publish(staging, summary), summary);
    } catch (IOException e) {
      throw WriteException.naming(out.path(), e);
    }
  }

  private static String headline(String name, Coverage coverage) {
    return coverage.segments() == 0
        ? name + ": no whole segment"
        : "%s: %s usable (%s of %s)"
            .formatted(
                name,
                Wording.share(coverage.usable(), coverage.segments()),
                String.format(Locale.ROOT, "%,d", coverage.usable()),
                Text.count(coverage.segments(), "segment"));
  }

  private void fail(Path input, String error) throws IOException {
    failures++;
    terminal.say(input + ": " + error);
    out.failed(input, Text.printable(error));
  }
}

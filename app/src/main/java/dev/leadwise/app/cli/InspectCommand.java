package dev.leadwise.app.cli;

import dev.leadwise.flags.Flags;
import dev.leadwise.flags.ReadingOptions;
import dev.leadwise.flags.RoleOptions;
import dev.leadwise.flags.Usage;
import dev.leadwise.inference.internal.windows.Layout;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.Inspection;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Recording;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.RoleChoice;
import dev.leadwise.recordings.roles.Roles;
import dev.leadwise.reports.Wording;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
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
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    footer = "%nExample: leadwise inspect night.edf",
    description =
        "Show what is understood of a file: channels, roles, rates, units, gaps and repairs.",
    sortOptions = false)
public final class InspectCommand implements Callable<Integer> {
  private static final int MOST_GAPS_SHOWN = 10;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A recording.")
  private Path file;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private ReadingOptions reading;
  @Mixin private RoleOptions roles;

  @Override
  public Integer call() throws IOException {
    Usage.require(
        spec,
        !Files.isDirectory(file) || holdsOneRecording(file),
        file + " is a folder, and inspect takes one file.");
    RoleChoice choice = roles.choice();
    Inspection inspection =
        Recordings.read(
            Inputs.expand(file).get(0),
            reading.options(List.of(file)),
            recording -> inspect(recording, choice));
    if (json) {
      spec.commandLine().getOut().print(Json.write(inspection));
    } else {
      describe(inspection)
          .forEach(
              line -> spec.commandLine().getOut().println(Text.printable(line).stripTrailing()));
    }
    return 0;
  }

  private static boolean holdsOneRecording(Path folder) {
    try {
      return Inputs.expand(folder).size() == 1;
    } catch (IOException e) {
      return false;
    }
  }

  /** Reports what would stop {@code analyze} as a warning. */
  private static Inspection inspect(Recording recording, RoleChoice choice) throws IOException {
    Roles roles = Roles.of(recording.channels(), choice);
    List<Message> warnings;
    try {
      warnings = Layout.of(recording.channels(), choice).warnings();
    } catch (InputException e) {
      warnings =
          Stream.concat(roles.warnings().stream(), Stream.of(InputException.messageOf(e))).toList();
    }
    return Inspection.of(recording, roles, warnings, Flags.SPELLING);
  }

  private static List<String> describe(Inspection inspection) {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Length: "
            + Wording.duration(inspection.durationS())
            + (inspection.startTime() == null ? "" : ", from " + inspection.startTime()));
    int width =
        Math.max(
            7, inspection.channels().stream().mapToInt(c -> c.label().length()).max().orElse(0));
    int unitWidth =
        Math.max(
            6, inspection.channels().stream().mapToInt(c -> c.unit().length()).max().orElse(0));
    String format = "%-" + width + "s  %-5s  %9s  %-" + unitWidth + "s  %10s  %8s  %11s  %11s";
    lines.add(
        format.formatted(
            "Channel", "Role", "Rate (Hz)", "Unit", "Samples", "Missing", "Minimum", "Maximum"));
    for (Inspection.Measured c : inspection.channels()) {
      lines.add(
          format.formatted(
              c.label(),
              c.role(),
              Text.number(c.rateHz(), 3),
              c.unit(),
              c.samples(),
              c.missing(),
              number(c.min()),
              number(c.max())));
    }
    inspection.gaps().stream()
        .limit(MOST_GAPS_SHOWN)
        .forEach(
            gap ->
                lines.add(
                    "Gap: %s s to %s s"
                        .formatted(Text.number(gap.startS(), 3), Text.number(gap.endS(), 3))));
    if (inspection.gapCount() > MOST_GAPS_SHOWN) {
      lines.add("... and " + Text.count(inspection.gapCount() - MOST_GAPS_SHOWN, "more gap"));
    }
    inspection.warnings().forEach(warning -> lines.add("Warning: " + warning));
    return lines;
  }

  private static String number(@Nullable Double value) {
    return value == null
        ? "-"
        : new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}

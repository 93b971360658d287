package dev.leadwise.app.cli;

import dev.leadwise.flags.Commands;
import dev.leadwise.flags.Flags;
import dev.leadwise.flags.RateOption;
import dev.leadwise.flags.TimeZoneOption;
import dev.leadwise.flags.Usage;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Model;
import dev.leadwise.placement.survey.Findings;
import dev.leadwise.placement.survey.Montage;
import dev.leadwise.placement.survey.PooledLead;
import dev.leadwise.placement.survey.Survey;
import dev.leadwise.placement.survey.SurveyReport;
import dev.leadwise.placement.survey.Surveyor;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.recordings.roles.RoleChoice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "survey",
    footer = "%nExample: leadwise survey study/ --out survey",
    description = "Rank leads across subjects, to choose where electrodes go.",
    sortOptions = false)
public final class SurveyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A recording of one subject, or a folder of them.")
  private List<Path> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where to write survey.csv and survey.html.")
  private Path out;

  @Option(
      names = "--montage",
      paramLabel = "NAME|FILE",
      description =
          "Rank leads derived from electrodes: escalona-2022, escalona-2020, zhu-2019, or your own file. Default: the recorded ECG channels.")
  private @Nullable String montage;

  @Option(
      names = "--ecg",
      split = ",",
      paramLabel = "LABEL",
      description = "The channels to rank, with no montage. Default: found from the labels.")
  private @Nullable List<String> ecg;

  @Option(
      names = "--reference-ecg",
      paramLabel = "LABEL",
      description = "A chest channel that gives the beats. Default: each recording's best lead.")
  private @Nullable String reference;

  @Option(
      names = "--modules",
      paramLabel = "N",
      description = "How many squares of the torso can be recorded at once. Default: 1.")
  private int modules = 1;

  @Option(
      names = "--minutes",
      paramLabel = "M",
      description = "How much of each recording to measure. Default: 10.")
  private double minutes = 10;

  @Option(
      names = "--model",
      paramLabel = "default|paper|FILE",
      description = "Finds the beats, and judges each lead's coverage. Default: default.")
  private String model = "default";

  @Mixin private MainsOption mains;
  @Mixin private RateOption rate;
  @Mixin private TimeZoneOption timeZone;
  @Mixin private ThreadOption threads;

  @Override
  public Integer call() throws IOException {
    Usage.require(spec, modules >= 1 && modules <= 100, "--modules must be from 1 to 100.");
    Usage.require(spec, minutes >= 0.2 && minutes <= 120, "--minutes must be from 0.2 to 120.");
    Model loaded = Usage.read(spec, () -> Model.load(model));
    String named = montage;
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    try (Workers workers = threads.workers()) {
      Surveyor surveyor =
          new Surveyor(
              new Settings(
                  loaded,
                  new RoleChoice(ecg, List.of(), List.of(), null),
                  rate.options().withZone(timeZone.zone())),
              named == null ? null : Usage.read(spec, () -> Montage.load(named)),
              reference,
              mains.hz(),
              60 * minutes,
              workers);
      Survey survey =
          Survey.of(
              inputs,
              surveyor,
              Flags.SPELLING,
              share -> terminal.report("Measuring the leads", share));
      survey.failures().forEach((input, error) -> terminal.say(input + ": " + error));
      survey.warnings().forEach(warning -> terminal.say("warning: " + warning));
      if (survey.ranked().isEmpty()) {
        throw new InputException("No lead could be measured, so nothing is ranked.");
      }
      Findings findings = new Findings(survey, modules);
      new SurveyReport(findings, surveyor).write(out);
      terminal.say(
          "Best first, over %s: %s"
              .formatted(
                  Text.count(survey.subjects(), "subject"),
                  survey.ranked().stream()
                      .limit(12)
                      .map(PooledLead::name)
                      .collect(Collectors.joining(", "))));
      findings.sentences().forEach(sentence -> terminal.say("  " + sentence));
      terminal.say("  report: " + out.resolve(SurveyReport.FILE));
      return survey.failures().isEmpty() ? 0 : Commands.FAILED;
    }
  }
}

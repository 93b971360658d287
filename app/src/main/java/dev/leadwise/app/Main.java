package dev.leadwise.app;

import dev.leadwise.app.cli.AnalyzeCommand;
import dev.leadwise.app.cli.AuditCommand;
import dev.leadwise.app.cli.CalibrateCommand;
import dev.leadwise.app.cli.ClusterCommand;
import dev.leadwise.app.cli.DatasetsCommand;
import dev.leadwise.app.cli.DemoCommand;
import dev.leadwise.app.cli.EvaluateCommand;
import dev.leadwise.app.cli.FeaturesCommand;
import dev.leadwise.app.cli.InspectCommand;
import dev.leadwise.app.cli.ModelCommand;
import dev.leadwise.app.cli.ServeCommand;
import dev.leadwise.app.cli.SimulateCommand;
import dev.leadwise.app.cli.SurveyCommand;
import dev.leadwise.app.cli.TrainCommand;
import dev.leadwise.app.cli.ViewCommand;
import dev.leadwise.flags.Commands;
import dev.leadwise.models.Model;
import dev.leadwise.reports.results.Version;
import dev.leadwise.training.network.Djl;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code leadwise} command. */
@Command(
    name = "leadwise",
    description =
        "Tells which 10-second segments of a wearable ECG can be trusted, on which channel, and"
            + " why. Research software, not a medical device.",
    footer = "%nTry 'leadwise demo' first. 'leadwise COMMAND --help' lists a command's flags.",
    abbreviateSynopsis = true,
    requiredOptionMarker = '*',
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Versions.class)
public final class Main {

  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          InspectCommand.class,
          AnalyzeCommand.class,
          ClusterCommand.class,
          AuditCommand.class,
          ViewCommand.class,
          ServeCommand.class,
          SimulateCommand.class,
          TrainCommand.class,
          EvaluateCommand.class,
          FeaturesCommand.class,
          ModelCommand.class,
          DatasetsCommand.class,
          SurveyCommand.class,
          CalibrateCommand.class,
          CommandLine.HelpCommand.class);

  private Main() {}

  public static void main(String[] args) {
    Djl.keepOffline();
    if (args.length > 0
        && args[0].equals("analyze")
        && !String.join(" ", args).contains("--model")) {
      readModelAhead();
    }
    System.exit(Commands.run(commandLine(args), args));
  }

  /**
   * Loads the default model in the background, since that takes as long as all the rest of
   * start-up.
   */
  private static void readModelAhead() {
    Thread reader = new Thread(() -> Model.shipped("default"));
    reader.setDaemon(true);
    reader.start();
  }

  /**
   * Builds only the subcommand that the arguments name, if any, since each takes time to set up.
   */
  public static CommandLine commandLine(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                c ->
                    args.length > 0
                        && c != CommandLine.HelpCommand.class
                        && c.getSimpleName().toLowerCase(Locale.ROOT).equals(args[0] + "command"))
            .toList();
    CommandLine line = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line;
  }

  static final class Versions implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"leadwise " + Version.NUMBER};
    }
  }
}

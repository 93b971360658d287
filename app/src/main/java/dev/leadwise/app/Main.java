package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.datasets.recording.InputException;
import dev.leadwise.datasets.recording.Text;
import dev.leadwise.inference.results.Version;
import dev.leadwise.models.Model;
import dev.leadwise.training.network.Djl;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The {@code leadwise} command. Exit status: 0 done, 1 an input failed, 2 wrong usage. */
@Command(
    name = "leadwise",
    description =
        "Tells which 10-second segments of a wearable ECG can be trusted, on which channel, and"
            + " why. Research software, not a medical device.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Versions.class)
public final class Main {
  static final int FAILED = 1;

  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          InspectCommand.class,
          AnalyzeCommand.class,
          AuditCommand.class,
          ViewCommand.class,
          ServeCommand.class,
          SimulateCommand.class,
          TrainCommand.class,
          EvaluateCommand.class,
          FeaturesCommand.class,
          ModelCommand.class,
          DatasetsCommand.class);

  private Main() {}

  public static void main(String[] args) {
    Djl.keepOffline();
    if (args.length > 0
        && args[0].equals("analyze")
        && !String.join(" ", args).contains("--model")) {
      readModelAhead();
    }
    // Data is UTF-8 in every locale; messages follow the terminal.
    System.exit(
        run(
            new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8),
            new PrintWriter(System.err, true, Charset.defaultCharset()),
            args));
  }

  /** That takes as long as all the rest of a short run's start, and the two can overlap. */
  private static void readModelAhead() {
    Thread reader = new Thread(() -> Model.shipped("default"));
    reader.setDaemon(true);
    reader.start();
  }

  /** With only the command that is named, where one is, since each takes time to set up. */
  static CommandLine commandLine(String... args) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                c ->
                    args.length > 0
                        && c.getSimpleName().toLowerCase(Locale.ROOT).equals(args[0] + "command"))
            .toList();
    CommandLine line = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    return line;
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    int status =
        commandLine(args)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, ignored) -> wrongUsage(e))
            .setExecutionExceptionHandler((e, command, ignored) -> failed(e, command))
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  private static int wrongUsage(ParameterException e) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
    } else {
      err.println(Text.printable(String.valueOf(e.getMessage())));
      CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return CommandLine.ExitCode.USAGE;
  }

  private static int failed(Exception e, CommandLine command) throws Exception {
    if (e instanceof IOException failure) {
      new Terminal(command.getErr()).say(InputException.describe(failure));
      return FAILED;
    }
    throw e;
  }

  static final class Versions implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"leadwise " + Version.NUMBER};
    }
  }
}

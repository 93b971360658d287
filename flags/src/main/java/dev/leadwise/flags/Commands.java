package dev.leadwise.flags;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Runs a command. Exit status: 0 done, 1 an input failed, 2 wrong usage. */
public final class Commands {
  public static final int FAILED = 1;

  private Commands() {}

  /** On the process's own streams. Data is UTF-8 in every locale; messages follow the terminal. */
  public static int run(CommandLine command, String... args) {
    return run(
        command,
        new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8),
        new PrintWriter(System.err, true, Charset.defaultCharset()),
        args);
  }

  public static int run(CommandLine command, PrintWriter out, PrintWriter err, String... args) {
    int status =
        command
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> wrongUsage(e, given.length == 0))
            .setExecutionExceptionHandler((e, failed, ignored) -> failed(e, failed))
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  private static int wrongUsage(ParameterException e, boolean noArguments) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (noArguments) {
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
      command.getErr().println(InputException.describe(failure));
      return FAILED;
    }
    throw e;
  }
}

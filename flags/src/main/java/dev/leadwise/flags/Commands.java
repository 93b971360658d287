package dev.leadwise.flags;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.recordings.files.WriteException;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Runs a command. Exit status: 0 done, 1 an input or a write failed, 2 wrong usage. */
public final class Commands {
  public static final int FAILED = 1;

  private Commands() {}

  /** Uses standard output and error. Data is always UTF-8; messages use the terminal's charset. */
  public static int run(CommandLine command, String... args) {
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    StandardOutput out = new StandardOutput(err);
    int status = run(command, new PrintWriter(out, true, UTF_8), err, args);
    return status == 0 && out.hasFailed() ? FAILED : status;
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
    // If a failed write names no file, the message names the value of --out.
    OptionSpec out = command.getCommandSpec().findOption("--out");
    Object target = out == null ? null : out.getValue();
    WriteException refused = target == null ? null : WriteException.behind(target, e);
    Throwable cause =
        refused != null ? refused : e instanceof UncheckedIOException ? e.getCause() : e;
    if (cause instanceof IOException failure) {
      command.getErr().println(Flags.describe(failure));
      return FAILED;
    }
    throw e;
  }
}

package dev.leadwise.app.python;

import dev.leadwise.app.cli.EvaluateCommand;
import dev.leadwise.app.cli.FeaturesCommand;
import dev.leadwise.app.cli.Listener;
import dev.leadwise.app.cli.TrainCommand;
import dev.leadwise.app.python.Replies.Kind;
import dev.leadwise.recordings.files.WriteException;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.SettingException;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Runs one request through the command line's own code, and tells Python how it went. */
final class Call implements Listener {
  private final Replies replies;
  private final List<String> failures = new ArrayList<>();

  Call(Replies replies) {
    this.replies = replies;
  }

  void run(Request request) {
    StringWriter output = new StringWriter();
    try {
      Callable<Integer> command = command(request.command());
      new CommandLine(CommandSpec.wrapWithoutInspection(this))
          .addSubcommand(request.command(), withWholeLabels(new CommandLine(command)))
          .setOut(new PrintWriter(output))
          .setExpandAtFiles(false)
          .setAllowOptionsAsOptionParameters(true)
          .setAllowSubcommandsAsOptionParameters(true)
          .parseArgs(request.arguments());
      command.call();
    } catch (Exception e) {
      // After a failed input, a later error is only its consequence.
      if (failures.isEmpty()) {
        sendError(e);
        return;
      }
    }
    if (failures.isEmpty()) {
      replies.send(Kind.DONE, output.toString());
    } else {
      replies.send(Kind.REFUSED, String.join("\n", failures));
    }
  }

  private Callable<Integer> command(String name) {
    return switch (name) {
      case "analyze" -> new AnalyzeOne(this);
      case "features" -> new FeaturesCommand();
      case "train" -> new TrainCommand();
      case "evaluate" -> new EvaluateCommand();
      default -> throw new IllegalArgumentException("There is no command " + name);
    };
  }

  /** Python gives labels as a list, so a comma is part of a label. */
  private static CommandLine withWholeLabels(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    for (OptionSpec option : List.copyOf(spec.options())) {
      if (!option.splitRegex().isEmpty()) {
        spec.remove(option).addOption(option.toBuilder().splitRegex("").build());
      }
    }
    return command;
  }

  private void sendError(Exception thrown) {
    boolean wraps = thrown instanceof ParameterException || thrown instanceof UncheckedIOException;
    Throwable cause = wraps && thrown.getCause() != null ? thrown.getCause() : thrown;
    IOException refusedWrite = WriteException.behind("the results", thrown);
    if (refusedWrite != null) {
      replies.send(Kind.IO_ERROR, describe(refusedWrite));
    } else if (cause instanceof IOException failure) {
      replies.send(
          failure instanceof FileSystemException ? Kind.IO_ERROR : Kind.REFUSED, describe(failure));
    } else if (cause instanceof SettingException setting) {
      replies.send(Kind.REFUSED, setting.text(PythonSpelling.ARGUMENTS));
    } else if (thrown instanceof ParameterException) {
      replies.send(Kind.REFUSED, String.valueOf(thrown.getMessage()));
    } else {
      StringWriter trace = new StringWriter();
      thrown.printStackTrace(new PrintWriter(trace));
      replies.send(Kind.FAULT, "Leadwise has a fault that this call brings out: " + trace);
    }
  }

  private static String describe(IOException failure) {
    return InputException.describe(failure, PythonSpelling.ARGUMENTS);
  }

  @Override
  public void progress(String line) {
    replies.send(Kind.PROGRESS, Text.printable(line));
  }

  @Override
  public void warning(String text) {
    replies.send(Kind.WARNING, Text.printable(text));
  }

  @Override
  public void failure(Message cause) {
    failures.add(Text.printable(cause.text(PythonSpelling.ARGUMENTS)));
  }
}

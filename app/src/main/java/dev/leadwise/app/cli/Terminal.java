package dev.leadwise.app.cli;

import dev.leadwise.flags.Flags;
import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.training.Progress;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Messages and progress, on standard error. Only a terminal gets a line that redraws itself. */
final class Terminal implements Progress {
  /** Set by the launcher, since Java cannot tell whether standard error is a terminal. */
  private static final boolean INTERACTIVE = Boolean.getBoolean("leadwise.terminal");

  private static final String CLEAR_LINE = "\r\033[K";
  private static final int BAR_WIDTH = 24;
  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintWriter err;
  private final @Nullable Listener listener;
  private String stage = "";
  private int tenths;
  private long drawnAt = System.nanoTime() - REDRAW_NANOS;

  Terminal(PrintWriter err) {
    this.err = err;
    listener = null;
  }

  /** For a command that may run under a {@link Listener}, which then gets the messages. */
  Terminal(CommandSpec spec) {
    err = spec.commandLine().getErr();
    listener = spec.root().userObject() instanceof Listener parent ? parent : null;
  }

  void say(String line) {
    if (listener != null) {
      listener.progress(line);
    } else {
      clear();
      err.println(Text.printable(line));
    }
  }

  /** Takes the progress line away. */
  void clear() {
    if (INTERACTIVE) {
      err.print(CLEAR_LINE);
      err.flush();
    }
  }

  /** Shows progress on a terminal, and nothing in a log. */
  void draw(String task, double share) {
    if (INTERACTIVE && System.nanoTime() - drawnAt >= REDRAW_NANOS) {
      drawnAt = System.nanoTime();
      int filled = (int) (Math.max(0, Math.min(1, share)) * BAR_WIDTH);
      err.print(
          CLEAR_LINE
              + Text.excerpt(task)
              + " ["
              + "#".repeat(filled)
              + "-".repeat(BAR_WIDTH - filled)
              + "] "
              + (int) (100 * share)
              + "%");
      err.flush();
    }
  }

  /** For long work: a log gets a line for each stage, and one for each tenth of a slow stage. */
  @Override
  public void report(String task, double share) {
    if (!task.equals(stage)) {
      stage = task;
      tenths = 0;
      say(task);
    } else if (!INTERACTIVE
        && (int) (10 * share) > tenths
        && System.nanoTime() - drawnAt > 100 * REDRAW_NANOS) {
      drawnAt = System.nanoTime();
      tenths = (int) (10 * share);
      say("  " + 10 * tenths + "%");
    }
    draw("", share);
  }

  void warn(String warning) {
    if (listener != null) {
      listener.warning(warning);
    } else {
      say("warning: " + warning);
    }
  }

  /** Tells of an input that failed while the others go on. */
  void fail(Message cause) {
    if (listener != null) {
      listener.failure(cause);
    } else {
      say(cause.text(Flags.SPELLING));
    }
  }
}

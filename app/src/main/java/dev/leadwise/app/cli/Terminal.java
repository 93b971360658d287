package dev.leadwise.app.cli;

import dev.leadwise.recordings.recording.Text;
import dev.leadwise.training.Progress;
import java.io.PrintWriter;

/** Messages and progress, on standard error. Only a terminal gets a line that redraws itself. */
final class Terminal implements Progress {
  /** The launcher says so, since Java cannot tell whether standard error is a terminal. */
  private static final boolean INTERACTIVE = Boolean.getBoolean("leadwise.terminal");

  private static final String CLEAR_LINE = "\r\033[K";
  private static final int BAR_WIDTH = 24;
  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintWriter err;
  private String stage = "";
  private int tenths;
  private long drawnAt = System.nanoTime() - REDRAW_NANOS;

  Terminal(PrintWriter err) {
    this.err = err;
  }

  void say(String line) {
    clear();
    err.println(Text.printable(line));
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
    say("warning: " + warning);
  }
}

package dev.leadwise.app.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.models.Json;
import java.io.PrintStream;
import java.util.Locale;

/** Sends messages to Python, each as a line of JSON with a kind and a text. Thread-safe. */
final class Replies {
  /** Sets our lines apart from what the JVM itself prints, as it does with -verbose:gc. */
  private static final String MARK = "\nleadwise:";

  /** A call gets any number of warnings and lines of progress, and then one of the last four. */
  enum Kind {
    /** Sent once, when the JVM has started. */
    READY,
    PROGRESS,
    WARNING,
    /** The text is the command's output. */
    DONE,
    /** An input or an argument cannot be used. */
    REFUSED,
    /** The system refused to read or to write. */
    IO_ERROR,
    /** A fault of Leadwise's own. */
    FAULT
  }

  private record Reply(String kind, String text) {}

  private final PrintStream out;

  Replies(PrintStream out) {
    this.out = out;
  }

  synchronized void send(Kind kind, String text) {
    String line = Json.line(new Reply(kind.name().toLowerCase(Locale.ROOT), text));
    out.writeBytes((MARK + line + "\n").getBytes(UTF_8));
    out.flush();
  }
}

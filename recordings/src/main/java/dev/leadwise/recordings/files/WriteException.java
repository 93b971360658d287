package dev.leadwise.recordings.files;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A write that the system refused, as on a full disk. The JDK's own message names no path. */
public final class WriteException extends IOException {
  /** {@code target} is a path, or what stands for one in a message. */
  public WriteException(Object target, IOException cause) {
    super("Cannot write %s: %s.".formatted(target, cause.getMessage()), cause);
  }

  /**
   * Wraps the failure with the target's name if it, or a cause of it, is a refused write. Any other
   * failure is returned unchanged.
   */
  public static IOException naming(Object target, IOException failure) {
    return Objects.requireNonNullElse(behind(target, failure), failure);
  }

  /** The refused write among a failure's causes, since libraries wrap it; null if there is none. */
  public static @Nullable WriteException behind(Object target, Throwable failure) {
    for (Throwable e = failure; e != null; e = e.getCause()) {
      if (e instanceof WriteException named) {
        return named;
      }
      if (e instanceof IOException system && isRefusedWrite(system)) {
        return new WriteException(target, system);
      }
    }
    return null;
  }

  /**
   * Java has no class for these errors, and their text follows the locale. They are known by the
   * system call that threw them. A network drive may report a full disk only on closing.
   */
  private static boolean isRefusedWrite(IOException e) {
    StackTraceElement[] trace = e.getStackTrace();
    return e.getClass() == IOException.class
        && trace.length > 0
        && trace[0].isNativeMethod()
        && trace[0].getMethodName().matches("(p?write|transfer|force|close).*");
  }
}

package dev.leadwise.recordings.recording;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An input that cannot be used. The message names the cause in one line, for the user. */
public final class InputException extends IOException {
  public InputException(String format, @Nullable Object... arguments) {
    super(String.format(Locale.ROOT, format, arguments));
  }

  /** One line for any failure to read or write, since the JDK's own often hold only a path. */
  public static String describe(IOException e) {
    if (e instanceof FileSystemException failure && failure.getReason() == null) {
      String cause =
          e instanceof NoSuchFileException
              ? "There is no such file: "
              : e instanceof AccessDeniedException
                  ? "Permission is denied: "
                  : e instanceof FileAlreadyExistsException
                      ? "A file is in the way: "
                      : "Cannot use ";
      return Text.printable(cause + failure.getFile());
    }
    return Text.printable(Objects.requireNonNullElse(e.getMessage(), e.toString()));
  }
}

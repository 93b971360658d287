package dev.leadwise.recordings.recording;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.SettingSpelling;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An input that cannot be used. The message names the cause in one line, for the user. */
public final class InputException extends IOException {
  private final Message message;
  private final boolean tooLarge;

  /** The arguments are those of {@link Message#of}, so they may be settings. */
  public InputException(String format, @Nullable Object... arguments) {
    this(Message.of(format, arguments));
  }

  public InputException(Message message) {
    this(message, false);
  }

  private InputException(Message message, boolean tooLarge) {
    super(message.toString());
    this.message = message;
    this.tooLarge = tooLarge;
  }

  /** For an input that is refused for its size alone. */
  public static InputException tooLarge(String format, Object... arguments) {
    return new InputException(Message.of(format, arguments), true);
  }

  /** The same kind of failure with another message, such as one that names the file. */
  public static InputException reworded(
      IOException e, String format, @Nullable Object... arguments) {
    return new InputException(
        Message.of(format, arguments), e instanceof InputException ours && ours.tooLarge);
  }

  public boolean isTooLarge() {
    return tooLarge;
  }

  /** The message of any failure, with the settings that it names still to be spelled. */
  public static Message messageOf(IOException e) {
    return e instanceof InputException ours ? ours.message : Message.plain(describe(e));
  }

  /** One line for any failure, with its settings as a front end spells them. */
  public static String describe(IOException e, SettingSpelling spelling) {
    return Text.printable(messageOf(e).text(spelling));
  }

  /**
   * One line for a failure that names no setting. The JDK's own messages often hold only a path.
   */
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

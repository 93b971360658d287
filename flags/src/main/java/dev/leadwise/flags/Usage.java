package dev.leadwise.flags;

import dev.leadwise.recordings.messages.Message;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.messages.SettingException;
import java.io.IOException;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Checks on arguments, which end in exit status 2. */
public final class Usage {
  /** Reads a file that a flag names. */
  @FunctionalInterface
  public interface Reading<T> {
    T read() throws IOException;
  }

  private Usage() {}

  public static <T> T read(CommandSpec spec, Reading<T> reading) {
    try {
      return reading.read();
    } catch (IOException e) {
      throw new ParameterException(spec.commandLine(), Flags.describe(e), e);
    }
  }

  /**
   * For a rule on one setting. The failure's cause keeps the message for other front ends.
   *
   * @param format as {@link Message#of} takes it, with the setting as its first argument
   */
  public static void require(
      CommandSpec spec, boolean holds, Setting setting, String format, Object... more) {
    if (!holds) {
      Object[] arguments = Stream.concat(Stream.of(setting), Stream.of(more)).toArray();
      SettingException cause = new SettingException(setting, Message.of(format, arguments));
      throw new ParameterException(spec.commandLine(), cause.text(Flags.SPELLING), cause);
    }
  }

  public static void require(CommandSpec spec, boolean holds, String otherwise) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), otherwise);
    }
  }
}

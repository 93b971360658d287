package dev.leadwise.flags;

import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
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
      throw new ParameterException(spec.commandLine(), InputException.describe(e), e);
    }
  }

  public static void require(CommandSpec spec, boolean holds, String otherwise) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), otherwise);
    }
  }
}

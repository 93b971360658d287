package dev.leadwise.flags;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.SettingException;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code --time-zone} flag. */
public final class TimeZoneOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description =
          "Where it was recorded, such as Europe/Berlin. It is needed if daylight saving begins or ends meanwhile.")
  private @Nullable String name;

  public TimeZoneOption() {}

  /** Null if the flag is not given. */
  public @Nullable ZoneId zone() {
    try {
      return ReadOptions.zoneNamed(name);
    } catch (SettingException e) {
      throw new ParameterException(spec.commandLine(), e.text(Flags.SPELLING), e);
    }
  }
}

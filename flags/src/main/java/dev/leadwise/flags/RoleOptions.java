package dev.leadwise.flags;

import dev.leadwise.recordings.messages.SettingException;
import dev.leadwise.recordings.roles.RoleChoice;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that say what a file's channels are. */
public final class RoleOptions {
  public RoleOptions() {}

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--ecg",
      split = ",",
      paramLabel = "LABEL",
      description = "The ECG channels. Default: found from the labels.")
  private @Nullable List<String> ecg;

  @Option(
      names = "--emg",
      split = ",",
      paramLabel = "LABEL",
      description = "The EMG channels, or none.")
  private @Nullable List<String> emg;

  @Option(
      names = "--acc",
      split = ",",
      paramLabel = "LABEL",
      description = "The accelerometer's axes, or none.")
  private @Nullable List<String> acc;

  @Option(
      names = "--acc-unit",
      paramLabel = "g|mg|m/s2",
      description = "The accelerometer's unit, in place of the file's.")
  private @Nullable String accUnit;

  public RoleChoice choice() {
    try {
      return new RoleChoice(ecg, emg, acc, accUnit);
    } catch (SettingException e) {
      throw new ParameterException(spec.commandLine(), e.text(Flags.SPELLING), e);
    }
  }
}

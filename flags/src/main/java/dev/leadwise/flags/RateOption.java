package dev.leadwise.flags;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.recording.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --rate} flag. */
public final class RateOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sampling rate of a table that has no time column.")
  private @Nullable Double rateHz;

  public RateOption() {}

  public ReadOptions options() {
    return options(spec, Setting.RATE, rateHz);
  }

  /** Checks the value of any flag that gives a rate, and turns it into read options. */
  public static ReadOptions options(CommandSpec spec, Setting setting, @Nullable Double rateHz) {
    Usage.require(
        spec,
        rateHz == null || (rateHz > 0 && rateHz <= Limits.RATE_HZ),
        setting,
        "%s must be above 0 and at most 100000.");
    return new ReadOptions(rateHz == null ? Double.NaN : rateHz, null);
  }
}

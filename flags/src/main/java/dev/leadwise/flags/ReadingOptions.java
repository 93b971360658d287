package dev.leadwise.flags;

import dev.leadwise.recordings.ReadOptions;
import dev.leadwise.recordings.messages.Setting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to read a file. */
public final class ReadingOptions {
  public ReadingOptions() {}

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Mixin private RateOption rate;
  @Mixin private TimeZoneOption timeZone;

  @Option(
      names = "--acc-file",
      paramLabel = "FILE",
      description =
          "The accelerometer's own file. Default: NAME_acc beside the recording, if there is one.")
  private @Nullable Path accFile;

  public ReadOptions options(List<Path> inputs) {

    Usage.require(
        spec,
        accFile == null || (inputs.size() == 1 && !Files.isDirectory(inputs.get(0))),
        Setting.ACC_FILE,
        "%s goes with one recording. For many, name each one's file NAME_acc.csv.");
    return new ReadOptions(rate.options().rateHz(), accFile, timeZone.zone());
  }
}

package dev.leadwise.flags;

import dev.leadwise.datasets.ReadOptions;
import dev.leadwise.datasets.recording.Limits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that say how to read a file. */
public final class ReadingOptions {
  public ReadingOptions() {}

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sampling rate of a table that has no time column.")
  private @Nullable Double rateHz;

  @Option(
      names = "--acc-file",
      paramLabel = "FILE",
      description =
          "The accelerometer's own file. Default: NAME_acc beside the recording, if there is one.")
  private @Nullable Path accFile;

  public ReadOptions options(List<Path> inputs) {
    Usage.require(
        spec,
        rateHz == null || (rateHz > 0 && rateHz <= Limits.RATE_HZ),
        "--rate must be above 0 and at most 100000.");
    Usage.require(
        spec,
        accFile == null || (inputs.size() == 1 && !Files.isDirectory(inputs.get(0))),
        "--acc-file goes with one recording. For many, name each one's file NAME_acc.csv.");
    return new ReadOptions(rateHz == null ? Double.NaN : rateHz, accFile);
  }
}

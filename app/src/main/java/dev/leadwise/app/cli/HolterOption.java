package dev.leadwise.app.cli;

import dev.leadwise.flags.Usage;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.training.examples.Holters;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --reference} flag of the commands that take a set. */
final class HolterOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--reference",
      paramLabel = "DIR",
      description =
          "Simultaneous Holter recordings, matched by name. Default: the set's folder reference.")
  private @Nullable Path folder;

  Holters holters(Settings settings, Workers workers, Terminal terminal) {
    Usage.require(
        spec,
        folder == null || Files.isDirectory(folder),
        Setting.REFERENCE,
        "%s must be a folder, with each Holter under its recording's name.");
    return new Holters(folder, settings, workers, terminal, terminal::warn);
  }
}

package dev.leadwise.app.cli;

import dev.leadwise.flags.Usage;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --mains} flag. */
final class MainsOption {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--mains",
      paramLabel = "50|60",
      description = "The mains frequency, in Hz. Default: 50.")
  private int hz = 50;

  int hz() {
    Usage.require(spec, hz == 50 || hz == 60, "--mains must be 50 or 60.");
    return hz;
  }
}

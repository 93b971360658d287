package dev.leadwise.app.cli;

import dev.leadwise.flags.Usage;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.recordings.messages.Setting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --threads} flag. */
public final class ThreadOption {
  private static final int MOST = 1024;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to work on. Results do not depend on it. Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  public ThreadOption() {}

  public Workers workers() {
    return new Workers(count());
  }

  int count() {
    Usage.require(
        spec, threads >= 1 && threads <= MOST, Setting.THREADS, "%s must be from 1 to %d.", MOST);
    return threads;
  }
}

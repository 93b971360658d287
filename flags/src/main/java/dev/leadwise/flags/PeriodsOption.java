package dev.leadwise.flags;

import dev.leadwise.datasets.reference.Periods;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --periods} flag. */
public final class PeriodsOption {
  public PeriodsOption() {}

  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--periods",
      paramLabel = "FILE",
      description =
          "A table of period,start,end that names stretches such as bed and day, in seconds or clock time.")
  private @Nullable Path file;

  public @Nullable Path file() {
    return file;
  }

  /** Null if the flag is not given. */
  public @Nullable Periods read() {
    Path given = file;
    return given == null ? null : Usage.read(spec, () -> Periods.read(given));
  }
}

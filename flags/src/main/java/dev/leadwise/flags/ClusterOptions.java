package dev.leadwise.flags;

import dev.leadwise.inference.internal.pipeline.Settings;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * The arguments of {@code cluster}. They stand apart from the job, so that its help needs no Spark.
 */
@Command(
    description =
        "Analyze a cohort on Apache Spark. A recording whose result is up to date is skipped.",
    footer = "%nExample: leadwise cluster study/ --out results",
    abbreviateSynopsis = true,
    requiredOptionMarker = '*',
    sortOptions = false)
public final class ClusterOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description =
          "A recording or a folder of them, as a path or a URI that every executor can read.")
  private List<String> inputs;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Each recording gets a folder in here, beside segments.parquet.")
  private String out;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Default: that of spark-submit, or else this machine.")
  private @Nullable String master;

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A setting of Spark's.")
  private Map<String, String> conf = new LinkedHashMap<>();

  @Mixin private PeriodsOption periods;
  @Mixin private ModelOptions model;
  @Mixin private RateOption rate;
  @Mixin private TimeZoneOption timeZone;
  @Mixin private RoleOptions roles;

  public ClusterOptions() {}

  /** Checks all the arguments. */
  public Settings settings() {
    Usage.require(spec, !inputs.contains("") && !out.isEmpty(), "An input or --out is empty.");
    return model.settings(roles.choice(), rate.options().withZone(timeZone.zone()));
  }

  public List<String> inputs() {
    return inputs;
  }

  public String out() {
    return out;
  }

  public @Nullable String master() {
    return master;
  }

  public Map<String, String> conf() {
    return conf;
  }

  public String modelName() {
    return model.names().get(0);
  }

  /** The file, once it is known to be readable. */
  public @Nullable Path periods() {
    return periods.read() == null ? null : periods.file();
  }
}

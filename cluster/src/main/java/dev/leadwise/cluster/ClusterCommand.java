package dev.leadwise.cluster;

import dev.leadwise.datasets.recording.InputException;
import dev.leadwise.datasets.recording.Text;
import dev.leadwise.flags.Commands;
import dev.leadwise.flags.ModelOptions;
import dev.leadwise.flags.PeriodsOption;
import dev.leadwise.flags.ReadingOptions;
import dev.leadwise.flags.RoleOptions;
import dev.leadwise.flags.Usage;
import dev.leadwise.inference.internal.pipeline.Settings;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The main class of {@code leadwise-spark.jar}. */
@Command(
    name = "leadwise cluster",
    description =
        "Analyze a cohort on Apache Spark. A recording whose result is up to date is skipped.",
    sortOptions = false)
public final class ClusterCommand implements Callable<Integer> {
  /** See the launcher's jvm.options. */
  private static final String EXECUTOR_FLAGS =
      "-XX:CompileCommand=quiet -XX:CompileCommand=dontinline,dev.leadwise.vector.*::*";

  @Spec private CommandSpec spec;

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
      description = "Default: that of spark-submit, or else local[*].")
  private @Nullable String master;

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A setting of Spark's.")
  private Map<String, String> settings = new LinkedHashMap<>();

  @Mixin private PeriodsOption periods;
  @Mixin private ModelOptions model;
  @Mixin private ReadingOptions reading;
  @Mixin private RoleOptions roles;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help message and exit.")
  boolean help;

  private ClusterCommand() {}

  /** It exits only on a failure, since a cluster's manager may take any exit for one. */
  public static void main(String[] args) {
    int status = Commands.run(new CommandLine(new ClusterCommand()), args);
    if (status != 0) {
      System.exit(status);
    }
  }

  @Override
  public Integer call() throws IOException {
    Usage.require(
        spec,
        !spec.commandLine().getParseResult().hasMatchedOption("--acc-file"),
        "On a cluster, an accelerometer's file lies beside its recording, as NAME_acc.csv.");
    Usage.require(
        spec,
        Stream.concat(inputs.stream(), Stream.of(out)).noneMatch(String::isEmpty),
        "An input or --out is empty.");
    Settings chosen = model.settings(roles.choice(), reading.options(List.of()));
    Plan plan =
        Plan.of(model.names().get(0), chosen, periods.read() == null ? null : periods.file());
    try (SparkSession spark = SparkSession.builder().config(configuration()).getOrCreate()) {
      return new Job(spark, out, line -> spec.commandLine().getErr().println(Text.printable(line)))
                  .run(inputs, plan)
              > 0
          ? Commands.FAILED
          : 0;
    } catch (IOException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      // Scala throws Spark's checked exceptions without declaring them.
      throw new InputException(
          "Spark could not finish the job: %s",
          String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private SparkConf configuration() {
    SparkConf conf = new SparkConf();
    settings.forEach(conf::set);
    conf.setMaster(master == null ? conf.get("spark.master", "local[*]") : master)
        .setIfMissing("spark.app.name", "leadwise")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing(
            "spark.ui.showConsoleProgress",
            Boolean.toString(Boolean.getBoolean("leadwise.terminal")))
        .setIfMissing("spark.executor.extraJavaOptions", EXECUTOR_FLAGS);
    if (conf.get("spark.master").matches("local.*|spark://(127\\.0\\.0\\.1|localhost):.*")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    if (!conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing(
          "spark.jars", String.join(",", JavaSparkContext.jarOfClass(ClusterCommand.class)));
    }
    return conf;
  }
}

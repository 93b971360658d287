package dev.leadwise.cluster;

import dev.leadwise.flags.ClusterOptions;
import dev.leadwise.flags.Commands;
import dev.leadwise.recordings.files.WriteException;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The main class of {@code leadwise-spark.jar}. */
@Command(name = "leadwise cluster")
public final class ClusterCommand implements Callable<Integer> {
  /** The executors' JVM flags, which the launcher's jvm.options explains. */
  private static final String EXECUTOR_FLAGS =
      "-XX:CompileCommand=quiet -XX:CompileCommand=dontinline,dev.leadwise.vector.*::*";

  /** The settings that only spark-submit acts on, before this class runs. */
  private static final Pattern READ_AT_LAUNCH =
      Pattern.compile("spark\\.(driver\\.(memory|extra\\w+|defaultJavaOptions)|jars\\.\\w+)");

  @Spec private CommandSpec spec;

  @Mixin private ClusterOptions options;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help message and exit.")
  boolean help;

  private ClusterCommand() {}

  /** Calls exit only on a failure, since a cluster manager may take any exit for one. */
  public static void main(String[] args) {
    int status = Commands.run(new CommandLine(new ClusterCommand()), args);
    if (status != 0) {
      System.exit(status);
    }
  }

  @Override
  public Integer call() throws IOException {
    Plan plan = Plan.of(options.modelName(), options.settings(), options.periods());
    try (SparkSession spark = SparkSession.builder().config(configuration()).getOrCreate()) {
      return new Job(
                      spark,
                      options.out(),
                      line -> spec.commandLine().getErr().println(Text.printable(line)))
                  .run(options.inputs(), plan)
              > 0
          ? Commands.FAILED
          : 0;
    } catch (IOException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      WriteException refused = WriteException.behind(options.out(), e);
      if (refused != null) {
        throw refused;
      }
      // Scala throws Spark's checked exceptions without declaring them.
      throw new InputException(
          "Spark could not finish the job: %s",
          String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private SparkConf configuration() {
    SparkConf conf = new SparkConf();
    options.conf().forEach(conf::set);
    for (String key : options.conf().keySet()) {
      if (READ_AT_LAUNCH.matcher(key).matches()) {
        spec.commandLine()
            .getErr()
            .println(
                "warning: "
                    + key
                    + " comes too late to act. Give it to spark-submit, before the jar.");
      }
    }
    conf.setMaster(
            Objects.requireNonNullElse(options.master(), conf.get("spark.master", "local[*]")))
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

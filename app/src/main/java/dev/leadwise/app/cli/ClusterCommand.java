package dev.leadwise.app.cli;

import dev.leadwise.flags.ClusterOptions;
import dev.leadwise.recordings.recording.InputException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * Gives the command's help. The launcher runs the Spark job in its place, with a class path of its
 * own.
 */
@Command(name = "cluster")
public final class ClusterCommand implements Callable<Integer> {
  @Mixin private ClusterOptions options;

  @Override
  public Integer call() throws InputException {
    options.settings();
    throw new InputException(
        "Spark is not here. Install Spark 4.3 and set SPARK_HOME, or give spark/leadwise-spark.jar to your own spark-submit.");
  }
}

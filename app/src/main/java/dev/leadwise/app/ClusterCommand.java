package dev.leadwise.app;

import dev.leadwise.datasets.recording.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * Only lists the command. The launcher runs the Spark job in its place, with a class path of its
 * own.
 */
@Command(
    name = "cluster",
    description = "Analyze a cohort on Apache Spark, which is fetched on first use.")
final class ClusterCommand implements Callable<Integer> {
  @CommandLine.Unmatched private List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() throws InputException {
    throw new InputException(
        "Run the Spark job through ./leadwise in the repository, or as: spark-submit leadwise-spark.jar %s",
        String.join(" ", arguments));
  }
}

package dev.leadwise.cluster;

import dev.leadwise.flags.Flags;
import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.Wording;
import dev.leadwise.reports.results.Failures;
import dev.leadwise.reports.results.ResultNames;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** The driver's part. It sees names, headers and summaries, and never a sample. */
final class Job {
  private static final String DRAFTS = ".leadwise-cluster";

  private final SparkSession spark;
  private final Configuration configuration;
  private final HadoopPath out;
  private final HadoopPath drafts;
  private final Consumer<String> say;
  private final Set<String> taken = new HashSet<>(Set.of(Failures.FILE, SegmentTable.FOLDER));

  Job(SparkSession spark, String out, Consumer<String> say) throws IOException {
    this.spark = spark;
    this.say = say;
    configuration = spark.sparkContext().hadoopConfiguration();
    this.out = HadoopPath.of(out, configuration);
    drafts = this.out.child(DRAFTS);
  }

  /** Gives the number of inputs that failed. */
  long run(List<String> inputs, Plan plan) throws IOException {
    if (out.exists() && !out.isFolder()) {
      throw new InputException("%s is a file, and results need a folder.", out.shown());
    }
    drafts.delete();
    out.system().mkdirs(drafts.path());
    try (Scratch scratch = new Scratch()) {
      // Throws, before any work is done, if the folder has a failures.csv that Leadwise did not
      // write.
      earlierFailures(scratch);
      List<RecordingTask.Outcome> outcomes = new ArrayList<>();
      List<String> readable = new ArrayList<>();
      Listing listing = new Listing(scratch);
      List<RecordingTask> tasks = tasks(inputs, listing, readable, outcomes);
      List<String> names = new ArrayList<>();
      for (RecordingTask task : tasks) {
        names.add(Inputs.name(HadoopPath.of(task.input(), configuration).tail()));
      }
      Stream.concat(
              plan.periodsIn(scratch.path()).unmatched(names.stream()).stream(),
              listing.warnings().stream())
          .forEach(warning -> say.accept("warning: " + warning));
      say.accept(
          "Analyzing %s on %s"
              .formatted(Text.count(tasks.size(), "recording"), spark.sparkContext().master()));

      JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
      Broadcast<SerializableConfiguration> shared =
          context.broadcast(new SerializableConfiguration(configuration));
      Broadcast<Plan> sharedPlan = context.broadcast(plan);
      outcomes.addAll(
          context
              .parallelize(tasks, Math.max(1, tasks.size()))
              .map(task -> task.run(sharedPlan.value(), shared.value().value()))
              .collect());
      List<FolderCheck> checks;
      try {
        checks = SegmentTable.check(spark, shared, out);
        noteLeftOut(checks, readable, outcomes);
      } finally {
        record(readable, outcomes, scratch);
      }
      SegmentTable.write(spark, shared, checks, out, drafts);
      return report(outcomes);
    } finally {
      drafts.delete();
    }
  }

  private Failures earlierFailures(Scratch scratch) throws IOException {
    HadoopPath listed = out.child(Failures.FILE);
    Path copy = scratch.path().resolve(Failures.FILE);
    Files.deleteIfExists(copy);
    if (listed.exists()) {
      listed.download(copy);
    }
    return new Failures(scratch.path());
  }

  /** Adds each input to those that are readable or to those that failed. */
  private List<RecordingTask> tasks(
      List<String> inputs,
      Listing listing,
      List<String> readable,
      List<RecordingTask.Outcome> failed)
      throws IOException {
    Map<String, Listing.Found> recordings = new LinkedHashMap<>();
    for (String input : inputs) {
      HadoopPath path = HadoopPath.of(input, configuration);
      try {
        listing.of(path).forEach(found -> recordings.putIfAbsent(found.path().address(), found));
        readable.add(path.shown());
      } catch (IOException e) {
        if (!RecordingTask.isFaultOfInput(e)) {
          throw e;
        }
        failed.add(RecordingTask.Outcome.failed(path.shown(), Flags.describe(e)));
      }
    }
    List<RecordingTask> tasks = new ArrayList<>();
    for (Listing.Found found : recordings.values()) {
      HadoopPath path = found.path();
      try {
        tasks.add(
            new RecordingTask(
                path.address(), found.files(), folderFor(path).address(), drafts.address()));
      } catch (IOException e) {
        // Its earlier result may be in the folder that cannot be read, so it must not get another.
        failed.add(RecordingTask.Outcome.failed(path.shown(), Flags.describe(e)));
      }
    }
    return tasks;
  }

  /** A folder that is denied is a failure, unless a recording has failed for it already. */
  private void noteLeftOut(
      List<FolderCheck> checks, List<String> readable, List<RecordingTask.Outcome> outcomes) {
    for (FolderCheck check : checks) {
      String denial = check.denial();
      if (denial == null) {
        readable.add(check.shown());
      } else if (outcomes.stream().noneMatch(outcome -> denial.equals(outcome.error()))) {
        outcomes.add(RecordingTask.Outcome.failed(check.shown(), denial));
      }
      if (denial != null || check.state() == FolderCheck.State.DAMAGED) {
        say.accept(
            "warning: %s is no result that can be read, so %s lacks it."
                .formatted(check.shown(), SegmentTable.FOLDER));
      }
    }
  }

  /** NAME, or NAME-2 and so on where that belongs to something else. */
  private HadoopPath folderFor(HadoopPath recording) throws IOException {
    for (int n = 1; ; n++) {
      HadoopPath folder = out.child(ResultNames.numbered(recording.tail(), n));
      Summary earlier = StoredSummary.in(folder);
      boolean fits =
          earlier == null ? !folder.exists() : earlier.input().path().equals(recording.shown());
      if (fits && taken.add(folder.name().toLowerCase(Locale.ROOT))) {
        return folder;
      }
    }
  }

  private void record(List<String> readable, List<RecordingTask.Outcome> outcomes, Scratch scratch)
      throws IOException {
    Failures failures = earlierFailures(scratch);
    Path file = scratch.path().resolve(Failures.FILE);
    for (String input : readable) {
      failures.remove(input);
    }
    for (RecordingTask.Outcome outcome : outcomes) {
      if (outcome.error() == null) {
        failures.remove(outcome.input());
      } else {
        failures.add(outcome.input(), Text.printable(outcome.error()));
        say.accept(outcome.input() + ": " + outcome.error());
      }
    }
    if (Files.exists(file)) {
      drafts.child(Failures.FILE).upload(file);
      drafts.child(Failures.FILE).replace(out.child(Failures.FILE), drafts.child("earlier.csv"));
    } else {
      out.child(Failures.FILE).delete();
    }
  }

  private long report(List<RecordingTask.Outcome> outcomes) {
    long failed = outcomes.stream().filter(outcome -> outcome.error() != null).count();
    long unchanged = outcomes.stream().filter(RecordingTask.Outcome::unchanged).count();
    say.accept(
        "%s analyzed, %s unchanged, %s failed; %s usable"
            .formatted(
                outcomes.size() - failed - unchanged,
                unchanged,
                failed,
                Wording.share(
                    outcomes.stream().mapToLong(RecordingTask.Outcome::usable).sum(),
                    outcomes.stream().mapToLong(RecordingTask.Outcome::segments).sum())));
    say.accept("  results:  " + out.shown());
    say.accept("  segments: " + out.child(SegmentTable.FOLDER).shown());
    return failed;
  }
}

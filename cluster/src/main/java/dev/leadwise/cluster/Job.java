package dev.leadwise.cluster;

import dev.leadwise.recordings.Inputs;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.recordings.recording.Text;
import dev.leadwise.reports.Wording;
import dev.leadwise.reports.results.Failures;
import dev.leadwise.reports.results.ResultNames;
import dev.leadwise.reports.results.Summary;
import java.io.FileNotFoundException;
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
      HadoopPath listed = out.child(Failures.FILE);
      if (listed.exists()) {
        listed.download(scratch.path().resolve(Failures.FILE));
      }
      Failures failures = new Failures(scratch.path());
      List<RecordingTask.Outcome> outcomes = new ArrayList<>();
      Listing listing = new Listing(scratch);
      List<RecordingTask> tasks = tasks(inputs, listing, failures, outcomes);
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
      record(outcomes, failures, scratch.path().resolve(Failures.FILE));
      SegmentTable.write(spark, shared, out, drafts);
      return report(outcomes);
    } finally {
      drafts.delete();
    }
  }

  private List<RecordingTask> tasks(
      List<String> inputs, Listing listing, Failures failures, List<RecordingTask.Outcome> failed)
      throws IOException {
    Map<String, RecordingTask> tasks = new LinkedHashMap<>();
    for (String input : inputs) {
      HadoopPath place = HadoopPath.of(input, configuration);
      try {
        for (Listing.Found found : listing.of(place)) {
          if (!tasks.containsKey(found.place().address())) {
            tasks.put(
                found.place().address(),
                new RecordingTask(
                    found.place().address(),
                    found.files(),
                    folderFor(found.place()).address(),
                    drafts.address()));
          }
        }
        failures.remove(place.shown());
      } catch (InputException | FileNotFoundException e) {
        failed.add(
            new RecordingTask.Outcome(place.shown(), false, 0, 0, InputException.describe(e)));
      }
    }
    return List.copyOf(tasks.values());
  }

  /** NAME, or NAME-2 and so on where that belongs to something else. */
  private HadoopPath folderFor(HadoopPath recording) throws IOException {
    for (int n = 1; ; n++) {
      HadoopPath folder = out.child(ResultNames.numbered(recording.tail(), n));
      Summary earlier = RecordingTask.summaryIn(folder);
      boolean fits =
          earlier == null ? !folder.exists() : earlier.input().path().equals(recording.shown());
      if (fits && taken.add(folder.name().toLowerCase(Locale.ROOT))) {
        return folder;
      }
    }
  }

  private void record(List<RecordingTask.Outcome> outcomes, Failures failures, Path file)
      throws IOException {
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

package dev.leadwise.cluster;

import dev.leadwise.flags.Flags;
import dev.leadwise.inference.internal.pipeline.Workers;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.files.WriteException;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.reports.results.OpenInput;
import dev.leadwise.reports.results.ResultWriter;
import dev.leadwise.reports.results.StagingFolder;
import dev.leadwise.reports.results.Summary;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.jspecify.annotations.Nullable;

/**
 * Analyzes one recording on an executor. Its files are streamed to the local disk, and its result
 * appears by one rename, so a task that is run again leaves nothing partial or doubled.
 *
 * @param files their names, in the recording's folder
 * @param drafts a hidden folder beside the results, which the driver clears
 */
record RecordingTask(String input, List<String> files, String folder, String drafts)
    implements Serializable {
  private static final String ATTEMPT = ".leadwise-attempt-";

  /** {@code error} is null unless the input failed. */
  record Outcome(
      String input, boolean unchanged, long segments, long usable, @Nullable String error)
      implements Serializable {
    static Outcome of(Summary summary, boolean unchanged) {
      return new Outcome(
          summary.input().path(),
          unchanged,
          summary.coverage().segments(),
          summary.coverage().usable(),
          null);
    }

    static Outcome failed(String input, String error) {
      return new Outcome(input, false, 0, 0, error);
    }
  }

  /**
   * A fault of the input is an outcome, and so is a file that is denied. Any other failure is
   * thrown, so that Spark tries again.
   */
  Outcome run(Plan plan, Configuration configuration) throws IOException {
    HadoopPath source = HadoopPath.of(input, configuration);
    HadoopPath target = HadoopPath.of(folder, configuration);
    try (Scratch scratch = new Scratch();
        Workers workers = new Workers(1)) {
      ResultWriter writer = plan.writer(scratch.path(), workers);
      // A recording may go by its folder's name.
      Path in = scratch.folder("in/" + source.parent().name());
      Path out = scratch.folder("out");
      Summary summary;
      try {
        for (String name : files) {
          source.parent().child(name).download(in.resolve(name));
        }
        try (OpenInput copy =
            OpenInput.open(in.resolve(source.name()), writer.settings().reading())) {
          Summary earlier = StoredSummary.in(target);
          if (earlier != null
              && writer.fingerprint(copy).equals(earlier.fingerprint())
              && target.list(false).containsAll(ResultWriter.FILES)) {
            return Outcome.of(earlier.at(source.shown()), true);
          }
          summary = writer.write(copy, out, verdict -> {}).at(source.shown());
        }
      } catch (IOException e) {
        if (!isFaultOfInput(e)) {
          throw WriteException.naming(out, e);
        }
        return Outcome.failed(
            source.shown(), Flags.describe(e).replace(in.toString(), source.parent().shown()));
      } catch (RuntimeException e) {
        return Outcome.failed(
            source.shown(), "Leadwise has a fault that this file brings out: " + e);
      }
      AtomicFiles.write(out.resolve(Summary.FILE), Json.write(summary));
      publish(
          out, target, HadoopPath.of(drafts, configuration).child(UUID.randomUUID().toString()));
      return Outcome.of(summary, false);
    } catch (IOException e) {
      if (!HadoopPath.isDenial(e)) {
        throw e;
      }
      return Outcome.failed(source.shown(), Flags.describe(e));
    }
  }

  /** Whether another try would end the same way. */
  static boolean isFaultOfInput(IOException e) {
    return e instanceof InputException
        || e instanceof FileNotFoundException
        || HadoopPath.isDenial(e);
  }

  /** What a user added to an earlier result is carried over. */
  private static void publish(Path result, HadoopPath target, HadoopPath attempt)
      throws IOException {
    HadoopPath draft = attempt.child(ATTEMPT + attempt.name());
    for (String name : ResultWriter.FILES) {
      draft.child(name).upload(result.resolve(name));
    }
    for (boolean folders : target.isFolder() ? List.of(false, true) : List.<Boolean>of()) {
      for (String name : target.list(folders)) {
        if (!ResultWriter.FILES.contains(name)
            && !name.startsWith(ATTEMPT)
            && !StagingFolder.OF_REFERENCE.contains(name)) {
          FileUtil.copy(
              target.system(),
              target.child(name).path(),
              draft.system(),
              draft.child(name).path(),
              false,
              target.system().getConf());
        }
      }
    }
    draft.replace(target, attempt.child("old"));
  }
}

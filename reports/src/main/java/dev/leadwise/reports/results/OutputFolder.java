package dev.leadwise.reports.results;

import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The folder that {@code --out} names: a result folder for each recording, and the failures. */
public final class OutputFolder {
  private final Path out;
  private final ResultNames names;
  private final Failures failures;

  public OutputFolder(Path out) throws IOException {
    this.out = out;
    if (Files.exists(out) && !Files.isDirectory(out)) {
      throw new InputException("%s is a file, and results need a folder.", out);
    }
    if (!Files.isDirectory(out)) {
      Files.createDirectories(out);
    }
    StagingFolder.recover(out);
    names = new ResultNames(out);
    failures = new Failures(out);
  }

  /** The errors of the inputs that failed into such a folder, by input. */
  public static Map<String, String> failuresIn(Path out) throws IOException {
    return new Failures(out).errors();
  }

  public StagingFolder draft() throws IOException {
    return new StagingFolder(out);
  }

  /** Makes the draft visible in one step, and gives its folder. */
  public Path publish(StagingFolder draft, Summary summary) throws IOException {
    Path folder = names.folderFor(summary.input());
    draft.publishAs(folder);
    return folder;
  }

  /**
   * The folder of an earlier result of this input that has that fingerprint and those files; null
   * if none.
   */
  public @Nullable Path upToDate(Path input, String fingerprint, List<String> files) {
    return names.claim(
        input,
        folder -> {
          try {
            Summary earlier = Result.read(folder).summary();
            return fingerprint.equals(earlier.fingerprint())
                && earlier.input().path().equals(Summary.Input.pathOf(input))
                && files.stream().allMatch(file -> Files.exists(folder.resolve(file)));
          } catch (IOException e) {
            return false;
          }
        });
  }

  public void failed(Path input, String error) throws IOException {
    failures.add(Summary.Input.pathOf(input), error);
  }

  public void succeeded(Path input) throws IOException {
    failures.remove(Summary.Input.pathOf(input));
  }

  public Path failuresFile() {
    return out.resolve(Failures.FILE);
  }
}

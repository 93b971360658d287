package dev.leadwise.reports.results;

import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The folder that {@code --out} names: a result folder for each recording, and the failures.
 * Several runs may write to it at once.
 */
public final class OutputFolder {
  /** A result that is in its place. */
  public record Published(Path folder, Summary summary) {}

  private final Path out;
  private final ResultNames names;

  public OutputFolder(Path out) throws IOException {
    this.out = out;
    if (Files.exists(out) && !Files.isDirectory(out)) {
      throw new InputException("%s is a file, and results need a folder.", out);
    }
    if (!Files.isDirectory(out)) {
      Files.createDirectories(out);
    }
    if (!StagingFolder.ofOthers(out).isEmpty()) {
      FolderLock.run(out, () -> StagingFolder.recover(out));
    }
    names = new ResultNames(out);
    // Throws, before any work is done, if the folder has a failures.csv that Leadwise did not
    // write.
    failuresIn(out);
  }

  public Path path() {
    return out;
  }

  /** The errors of the inputs that failed into such a folder, by input. */
  public static Map<String, String> failuresIn(Path out) throws IOException {
    return new Failures(out).errors();
  }

  public StagingFolder staging() throws IOException {
    return FolderLock.call(out, () -> new StagingFolder(out));
  }

  /** Makes the staged result visible in one step, and gives its folder. */
  public Path publish(StagingFolder staging, Summary summary) throws IOException {
    return FolderLock.call(
        out,
        () -> {
          Path folder = names.folderFor(summary.input());
          staging.publishAs(folder);
          return folder;
        });
  }

  /** An earlier result of this input that has that fingerprint and those files; null if none. */
  public @Nullable Published upToDate(Path input, String fingerprint, List<String> files) {
    return names.claim(
        input,
        folder -> {
          try {
            Summary earlier = Result.read(folder).summary();
            boolean fits =
                fingerprint.equals(earlier.fingerprint())
                    && earlier.input().path().equals(Summary.Input.pathOf(input))
                    && files.stream().allMatch(file -> Files.exists(folder.resolve(file)));
            return fits ? Optional.of(new Published(folder, earlier)) : Optional.empty();
          } catch (IOException e) {
            return Optional.empty();
          }
        });
  }

  /** The list is read anew for each change, since another run may have added to it. */
  public void failed(Path input, String error) throws IOException {
    FolderLock.run(out, () -> new Failures(out).add(Summary.Input.pathOf(input), error));
  }

  public void succeeded(Path input) throws IOException {
    String listed = Summary.Input.pathOf(input);
    if (failuresIn(out).containsKey(listed)) {
      FolderLock.run(out, () -> new Failures(out).remove(listed));
    }
  }

  public Path failuresFile() {
    return out.resolve(Failures.FILE);
  }
}

package dev.leadwise.reports.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.recording.InputException;
import dev.leadwise.reports.results.Summary;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The {@code labels.csv} that a study's marks are saved to. Each change reads the file anew under a
 * lock, and replaces it in one step. So tabs and viewers may share it, and a kill loses nothing.
 */
public final class LabelsFile {
  private static final String NAME = "labels.csv";

  /** A file lock keeps out other processes, but not other threads. */
  private static final Object IN_PROCESS = new Object();

  /** The rows that a change took out and put in, by which it can be undone. */
  public record Change(List<Label> removed, List<Label> added) {
    static Change between(List<Label> before, List<Label> after) {
      return new Change(without(before, after), without(after, before));
    }
  }

  @FunctionalInterface
  private interface Edit {
    Change of(List<Label> ownRows) throws InputException;
  }

  private final Path path;

  public LabelsFile(Path path) {
    this.path = path.toAbsolutePath().normalize();
  }

  /**
   * Beside the recordings, where {@code train} looks for it. It lies among the results if one is
   * there already, or if the recordings have no one folder that can be written to.
   *
   * @param results a folder of results, or one recording's
   */
  public static LabelsFile usual(Path results, List<Path> recordings) {
    Path folder = results.toAbsolutePath().normalize();
    Path amongResults =
        Files.exists(folder.resolve(Summary.FILE))
            ? folder.resolveSibling(NAME)
            : folder.resolve(NAME);
    List<Path> beside =
        recordings.stream().map(file -> file.resolveSibling(NAME)).distinct().toList();
    boolean together =
        beside.size() == 1
            && recordings.stream().anyMatch(Files::exists)
            && Files.isWritable(beside.get(0).toAbsolutePath().resolveSibling("."));
    return new LabelsFile(together && Files.notExists(amongResults) ? beside.get(0) : amongResults);
  }

  public Path path() {
    return path;
  }

  public List<Label> read() throws IOException {
    return Files.exists(path) && Files.size(path) > 0 ? Label.read(path) : List.of();
  }

  /** {@code candidates} are those of the marks' recording. */
  public Change save(List<Mark> marks, List<String> candidates) throws IOException {
    if (marks.stream().anyMatch(mark -> mark.record().startsWith("# "))) {
      throw new InputException(
          "In labels.csv, a name that starts with \"# \" would be a comment. Rename the recording, and analyze it again.");
    }
    return edit(
        own -> {
          List<Label> after = own;
          for (Mark mark : marks) {
            after = mark.appliedTo(after, candidates);
          }
          return Change.between(own, after);
        });
  }

  public void undo(Change change) throws IOException {
    edit(
        own -> {
          if (!own.containsAll(change.added)) {
            throw new InputException("That mark has been changed since, so it is not undone.");
          }
          return new Change(change.added, without(change.removed, own));
        });
  }

  private Change edit(Edit edit) throws IOException {
    // A link is followed, so that it is not replaced by a file.
    Path target = Files.exists(path) ? path.toRealPath() : path;
    synchronized (IN_PROCESS) {
      try (FileChannel lock =
          FileChannel.open(lockOf(target), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        byte[] saved = bytesOf(target);
        List<Label> before = read();
        LabelsText text = new LabelsText(saved);
        Change change = edit.of(text.own());
        if (!change.added.isEmpty() || !change.removed.isEmpty()) {
          List<Label> expected = new ArrayList<>(before);
          change.removed.forEach(expected::remove);
          expected.addAll(change.added);
          replace(target, saved, text.edited(change.removed, change.added), expected);
        }
        return change;
      }
    }
  }

  /** Only by a file that is on the disk, and that {@code train} reads as it is meant. */
  private void replace(Path target, byte[] saved, byte[] edited, List<Label> expected)
      throws IOException {
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new InputException("%s is read-only. Name another file with --labels.", path);
    }
    AtomicFiles.make(
        target,
        draft -> {
          if (Files.exists(target)) {
            // For its permissions.
            Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
          }
          Files.write(
              draft,
              edited,
              StandardOpenOption.CREATE,
              StandardOpenOption.TRUNCATE_EXISTING,
              StandardOpenOption.SYNC);
          if (!readsAs(draft, expected)) {
            throw new InputException(
                "The mark cannot be added to %s so that it reads back. Save that file as plain CSV with commas, or name another with --labels.",
                path);
          }
          if (!Arrays.equals(saved, bytesOf(target))) {
            throw new InputException("Another program is saving %s. Mark again.", path);
          }
        });
  }

  private static boolean readsAs(Path file, List<Label> expected) throws IOException {
    try {
      List<Label> read = Label.read(file);
      return read.size() == expected.size() && Set.copyOf(read).equals(Set.copyOf(expected));
    } catch (InputException e) {
      return false;
    }
  }

  private static byte[] bytesOf(Path file) throws IOException {
    return Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
  }

  /** The file itself is replaced, and so cannot hold the lock. The user's folder gets no other. */
  private static Path lockOf(Path target) throws IOException {
    Path real = target.resolveSibling(".").toRealPath().resolve(target.getFileName());
    String key = Sha256.of((System.getProperty("user.name") + real).getBytes(UTF_8));
    return Path.of(
        System.getProperty("java.io.tmpdir"), "leadwise-" + key.substring(0, 16) + ".lock");
  }

  private static List<Label> without(List<Label> rows, List<Label> others) {
    Set<Label> left = Set.copyOf(others);
    return rows.stream().filter(row -> !left.contains(row)).toList();
  }
}

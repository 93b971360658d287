package dev.leadwise.reports.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.leadwise.datasets.reference.Label;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.messages.Setting;
import dev.leadwise.recordings.recording.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code labels.csv} that a study's marks are saved to. Each change reads the file anew under a
 * lock, and replaces it in one step. So tabs and viewers may share it, and a kill loses nothing.
 */
public final class LabelsFile {
  /** A file lock keeps out other processes, but not other threads. */
  private static final Object IN_PROCESS = new Object();

  /** The changes that some marks made, kept for undoing them. */
  public static final class Change {
    private final MarkedRecording recording;
    private final List<RecordingRows.Step> steps = new ArrayList<>();

    private Change(MarkedRecording recording) {
      this.recording = recording;
    }

    /** Whether the marks changed nothing. */
    public boolean isEmpty() {
      return steps.isEmpty();
    }
  }

  /** Edits the rows, and returns whether they need saving. */
  @FunctionalInterface
  private interface Edit {
    boolean of(RecordingRows rows);
  }

  private final Path path;

  /** The text that was last read or written, cached to avoid parsing it again. */
  private volatile @Nullable LabelsText last;

  public LabelsFile(Path path) {
    this.path = path.toAbsolutePath().normalize();
  }

  public Path path() {
    return path;
  }

  /** The rows as they are written. */
  public List<Label> read() throws IOException {
    return text().table().labels();
  }

  private LabelsText text() throws IOException {
    byte[] bytes = bytesOf(path);
    LabelsText text = last;
    if (text == null || !text.isOf(bytes)) {
      text = new LabelsText(path, bytes);
      last = text;
    }
    return text;
  }

  public Change save(MarkedRecording recording, List<Mark> marks) throws IOException {
    if (recording.name().startsWith("# ")) {
      throw new InputException(
          "In labels.csv, a name that starts with \"# \" would be a comment. Rename the recording, and analyze it again.");
    }
    Change change = new Change(recording);
    edit(
        recording,
        rows -> {
          for (Mark mark : marks) {
            RecordingRows.Step step = rows.apply(mark);
            if (step != null) {
              change.steps.add(0, step);
            }
          }
          return !change.isEmpty();
        });
    return change;
  }

  /**
   * Undoes a change. Returns false, and does nothing, if any of its segments has been changed
   * since.
   */
  public boolean undo(Change change) throws IOException {
    return edit(change.recording, rows -> change.steps.stream().allMatch(rows::undo));
  }

  private boolean edit(MarkedRecording recording, Edit edit) throws IOException {
    // A link is followed, so that it is not replaced by a file.
    Path target = Files.exists(path) ? path.toRealPath() : path;
    if (!Files.isDirectory(target.resolveSibling("."))) {
      throw new InputException(
          "The folder of %s is gone. If the study has moved, start leadwise view again.", path);
    }
    synchronized (IN_PROCESS) {
      try (FileChannel lock =
          FileChannel.open(lockOf(target), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        LabelsText saved = text();
        RecordingRows rows = new RecordingRows(saved.table(), recording);
        if (!edit.of(rows)) {
          return false;
        }
        LabelsText edited = saved.with(rows);
        replace(target, saved, edited);
        last = edited;
        return true;
      }
    }
  }

  /** Replaces the file only once its new content is on the disk. */
  private void replace(Path target, LabelsText saved, LabelsText edited) throws IOException {
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new InputException("%s is read-only. Name another file with %s.", path, Setting.LABELS);
    }
    AtomicFiles.make(
        target,
        draft -> {
          if (Files.exists(target)) {
            // Copied first so that the new file has the same permissions.
            Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
          }
          Files.write(
              draft,
              edited.bytes(),
              StandardOpenOption.CREATE,
              StandardOpenOption.TRUNCATE_EXISTING,
              StandardOpenOption.SYNC);
          if (!saved.isOf(bytesOf(target))) {
            throw new InputException("Another program is saving %s. Try again.", path);
          }
        });
  }

  private static byte[] bytesOf(Path file) throws IOException {
    return Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
  }

  /**
   * The path of the lock file. The labels file cannot hold the lock, since it gets replaced, and
   * the lock stays out of the user's folder.
   */
  private static Path lockOf(Path target) throws IOException {
    Path real = target.resolveSibling(".").toRealPath().resolve(target.getFileName());
    String key = Sha256.of((System.getProperty("user.name") + real).getBytes(UTF_8));
    return Path.of(
        System.getProperty("java.io.tmpdir"), "leadwise-" + key.substring(0, 16) + ".lock");
  }
}

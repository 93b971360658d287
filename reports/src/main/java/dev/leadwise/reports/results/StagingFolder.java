package dev.leadwise.reports.results;

import dev.leadwise.recordings.files.Folders;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A result folder in the making, hidden until it is whole.
 *
 * <p>It lives in {@code .leadwise-PID-ID/new}. Publishing moves the earlier result to {@code
 * old/NAME} beside it and the draft into its place. If the process dies on the way, the next run
 * finishes the job in {@link #recover}.
 */
public final class StagingFolder implements Closeable {
  private static final Pattern NAME = Pattern.compile("\\.leadwise-(\\d{1,18})-[0-9a-f-]{36}");

  /** Files of ours that a new result may lack, and must then not inherit. */
  public static final List<String> OF_REFERENCE =
      List.of(ReferenceComparison.FILE, HrvTable.OF_REFERENCE);

  private final Path root;

  StagingFolder(Path out) throws IOException {
    root = out.resolve(".leadwise-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID());
    Files.createDirectories(root.resolve("new"));
    Files.createDirectories(root.resolve("old"));
  }

  public Path folder() {
    return root.resolve("new");
  }

  void publishAs(Path target) throws IOException {
    if (Files.exists(target)) {
      Files.move(
          target,
          root.resolve("old").resolve(target.getFileName()),
          StandardCopyOption.ATOMIC_MOVE);
    }
    Files.move(folder(), target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    settle(root);
  }

  /** Clears away the drafts of processes that have ended. */
  static void recover(Path out) throws IOException {
    for (Path entry : list(out)) {
      Matcher name = NAME.matcher(String.valueOf(entry.getFileName()));
      if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
        settle(entry);
      }
    }
  }

  /** Puts back a result that was not replaced, keeps what the user added to one that was. */
  private static void settle(Path root) throws IOException {
    for (Path old :
        Files.isDirectory(root.resolve("old")) ? list(root.resolve("old")) : List.<Path>of()) {
      Path target = root.resolveSibling(old.getFileName());
      if (Files.notExists(target)) {
        Files.move(old, target, StandardCopyOption.ATOMIC_MOVE);
        continue;
      }
      for (Path file : list(old)) {
        boolean ours = OF_REFERENCE.contains(String.valueOf(file.getFileName()));
        if (!ours && Files.notExists(target.resolve(file.getFileName()))) {
          Files.move(file, target.resolve(file.getFileName()));
        }
      }
    }
    Folders.delete(root);
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }
}

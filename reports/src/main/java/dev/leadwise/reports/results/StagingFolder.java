package dev.leadwise.reports.results;

import dev.leadwise.recordings.files.Folders;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A result folder in the making, hidden until it is whole.
 *
 * <p>It lives in {@code .leadwise-PID-ID/new}, and its run holds a lock on the file {@code alive}
 * beside that. Publishing moves the earlier result to {@code old/NAME} and the new one into its
 * place. If the process dies on the way, the next run finishes the job in {@link #recover}.
 *
 * <p>Creating, publishing and recovering need the {@link FolderLock}.
 */
public final class StagingFolder implements Closeable {
  private static final Pattern NAME = Pattern.compile("\\.leadwise-(\\d{1,18})-[0-9a-f-]{36}");
  private static final String ALIVE = "alive";

  /**
   * The names of this process's staging folders. Opening their lock files again would release the
   * locks.
   */
  private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

  /** The reference's tables, which a new result must not inherit from an earlier one. */
  public static final List<String> OF_REFERENCE =
      List.of(ReferenceComparison.FILE, HrvTable.OF_REFERENCE);

  private final Path root;
  private final FileChannel alive;

  StagingFolder(Path out) throws IOException {
    root = out.resolve(".leadwise-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID());
    Files.createDirectories(root.resolve("new"));
    Files.createDirectories(root.resolve("old"));
    alive =
        FileChannel.open(
            root.resolve(ALIVE), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    FolderLock.lock(alive);
    OWN.add(nameOf(root));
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
    try {
      Files.move(folder(), target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      restore(root);
    }
  }

  /** An earlier result that could not be restored stays, for a later run to recover. */
  @Override
  public void close() throws IOException {
    try (alive) {
      Folders.delete(folder());
      // This is not recursive, so it fails if an earlier result is still in there.
      Files.deleteIfExists(root.resolve("old"));
    } finally {
      OWN.remove(nameOf(root));
    }
    Folders.delete(root);
  }

  /** The staging folders of other processes, running or not. */
  static List<Path> ofOthers(Path out) throws IOException {
    return list(out).stream()
        .filter(entry -> NAME.matcher(nameOf(entry)).matches() && !OWN.contains(nameOf(entry)))
        .toList();
  }

  /** Clears away the staging folders of processes that have ended. */
  static void recover(Path out) throws IOException {
    for (Path root : ofOthers(out)) {
      if (isAbandoned(root)) {
        restore(root);
        Folders.delete(root);
      }
    }
  }

  /**
   * A process id means nothing in another container, so it decides only where there is no lock: on
   * a file system without them, and for the staging folder of an earlier release.
   */
  private static boolean isAbandoned(Path root) {
    try (FileChannel file = FileChannel.open(root.resolve(ALIVE))) {
      return file.tryLock(0, Long.MAX_VALUE, true) != null;
    } catch (AccessDeniedException e) {
      return false;
    } catch (IOException e) {
      Matcher name = NAME.matcher(nameOf(root));
      return name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty();
    }
  }

  /**
   * Finishes an interrupted publication: restores a result that was not replaced, or else keeps the
   * files that the user added to it.
   */
  private static void restore(Path root) throws IOException {
    for (Path old :
        Files.isDirectory(root.resolve("old")) ? list(root.resolve("old")) : List.<Path>of()) {
      Path target = root.resolveSibling(old.getFileName());
      if (Files.notExists(target)) {
        Files.move(old, target, StandardCopyOption.ATOMIC_MOVE);
        continue;
      }
      for (Path file : list(old)) {
        boolean ours = OF_REFERENCE.contains(nameOf(file));
        if (!ours && Files.notExists(target.resolve(file.getFileName()))) {
          Files.move(file, target.resolve(file.getFileName()));
        }
      }
      Folders.delete(old);
    }
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName());
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }
}

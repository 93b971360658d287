package dev.leadwise.app.service;

import dev.leadwise.recordings.files.Folders;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * A request's folder, which only its user can read. The process holds a lock on a file in it, so
 * that another which shares the temporary folder can tell whether it was left by a kill.
 */
final class UploadFolder implements Closeable {
  private static final String PREFIX = "leadwise-upload-";
  private static final String LOCK = "lock";

  /**
   * A folder with no lock is kept this long. It is being created, or belongs to a release that took
   * no locks.
   */
  private static final Duration UNLOCKED_LIFE = Duration.ofHours(1);

  /** This process's folders. Opening their lock files again would release the locks. */
  private static final Set<Path> OWN = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;

  UploadFolder(Path temporary) throws IOException {
    path = Files.createTempDirectory(temporary, PREFIX);
    OWN.add(path);
    try {
      lock = lock(path);
    } catch (IOException e) {
      remove();
      throw e;
    }
  }

  /** The file gets its name only once it is locked. Where there are no locks, it gets none. */
  private static FileChannel lock(Path folder) throws IOException {
    Path draft = folder.resolve(LOCK + ".new");
    FileChannel file =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      file.lock();
      Files.move(draft, folder.resolve(LOCK), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      file.close();
    }
    return file;
  }

  Path path() {
    return path;
  }

  /** Deletes what services that have ended left in the temporary folder. */
  static void removeAbandoned(Path temporary, Consumer<String> log) {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(temporary, PREFIX + "*")) {
      for (Path folder : folders) {
        if (!OWN.contains(folder) && isAbandoned(folder)) {
          Folders.delete(folder);
        }
      }
    } catch (IOException e) {
      log.accept("Uploads that were left in %s could not all be deleted.".formatted(temporary));
    }
  }

  /** Another user's folder cannot be opened, and so is left alone. */
  private static boolean isAbandoned(Path folder) {
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try {
      if (!Files.isRegularFile(folder.resolve(LOCK), LinkOption.NOFOLLOW_LINKS)) {
        return Files.isWritable(folder)
            && Files.getLastModifiedTime(folder)
                .toInstant()
                .plus(UNLOCKED_LIFE)
                .isBefore(Instant.now());
      }
      try (FileChannel file = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
        return file.tryLock() != null;
      }
    } catch (IOException e) {
      return false;
    }
  }

  private void remove() throws IOException {
    try {
      Folders.delete(path);
    } finally {
      OWN.remove(path);
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
    remove();
  }
}

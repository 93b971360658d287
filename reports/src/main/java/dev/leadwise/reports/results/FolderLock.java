package dev.leadwise.reports.results;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Makes the runs that share an output folder take turns at changing it. The system holds the lock,
 * so it works between containers, and ends with its process. On a file system without locks, only
 * the threads of this process take turns.
 */
final class FolderLock {
  private static final String FILE = ".leadwise-lock";
  private static final Object IN_PROCESS = new Object();

  /**
   * How long to wait for a lock file that cannot be opened, such as another user's, to be removed.
   */
  private static final long MOST_WAIT_NANOS = TimeUnit.SECONDS.toNanos(30);

  private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** A brief change of the folder. It must not take the lock again. */
  @FunctionalInterface
  interface Change {
    void make() throws IOException;
  }

  /** A {@link Change} with a result. */
  @FunctionalInterface
  interface Call<T> {
    T make() throws IOException;
  }

  private FolderLock() {}

  static void run(Path folder, Change change) throws IOException {
    call(
        folder,
        () -> {
          change.make();
          return folder;
        });
  }

  /**
   * The holder deletes the lock file, so that none is left among the results. A run that waited for
   * a file that is now deleted starts again.
   */
  static <T> T call(Path folder, Call<T> change) throws IOException {
    Path file = folder.resolve(FILE);
    synchronized (IN_PROCESS) {
      while (true) {
        try (FileChannel locked = open(file)) {
          boolean hasLocks = lock(locked);
          // Closing any channel of a file ends its locks, so this one stays open to the end.
          try (FileChannel current = open(file)) {
            if (!hasLocks || isLockedHere(current)) {
              try {
                return change.make();
              } finally {
                Files.deleteIfExists(file);
              }
            }
          }
        }
      }
    }
  }

  /** Waits for the file's lock. False if the file system has none. */
  static boolean lock(FileChannel file) throws IOException {
    try {
      file.lock();
      return true;
    } catch (IOException e) {
      if (!file.isOpen()) {
        throw e;
      }
      return false;
    }
  }

  private static boolean isLockedHere(FileChannel file) throws IOException {
    try {
      file.tryLock();
      return false;
    } catch (OverlappingFileLockException e) {
      return true;
    }
  }

  private static FileChannel open(Path file) throws IOException {
    long start = System.nanoTime();
    while (true) {
      try {
        return FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      } catch (AccessDeniedException e) {
        if (!Files.isWritable(file.resolveSibling("."))
            || System.nanoTime() - start > MOST_WAIT_NANOS) {
          throw e;
        }
        LockSupport.parkNanos(RETRY_NANOS);
      }
    }
  }
}

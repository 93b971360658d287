package dev.leadwise.app.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.recordings.files.Folders;
import dev.leadwise.training.network.Djl;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Runs commands for the Python process that started it, one at a time. Each line of standard input
 * is a {@link Request} in JSON, and standard output carries the {@link Replies}. It opens no port.
 *
 * <p>It exits when standard input closes, even in the midst of a command. The system closes that
 * pipe however Python ends.
 */
final class Bridge {
  private static final int TRIES_TO_DELETE = 20;

  private Bridge() {}

  /** The one argument is Python's folder of temporary files, which is deleted at the exit. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Djl.keepOffline();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(Path.of(args[0]))));
    Replies replies = new Replies(System.out);
    System.setOut(System.err);
    Thread.setDefaultUncaughtExceptionHandler(Bridge::exitAfter);
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    new Thread(() -> readUntilClosed(lines), "leadwise-requests").start();
    replies.send(Replies.Kind.READY, "");
    ObjectMapper json = new ObjectMapper();
    while (true) {
      new Call(replies).run(json.readValue(lines.take(), Request.class));
    }
  }

  private static void readUntilClosed(BlockingQueue<String> lines) {
    new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(lines::add);
    System.exit(0);
  }

  /** Python would otherwise wait for a reply that never comes. */
  private static void exitAfter(Thread thread, Throwable failure) {
    try {
      failure.printStackTrace();
    } finally {
      System.exit(1);
    }
  }

  /** A command that is still running may add a file meanwhile, so one try is not enough. */
  private static void delete(Path folder) {
    for (int tries = 0; tries < TRIES_TO_DELETE; tries++) {
      try {
        Folders.delete(folder);
        return;
      } catch (IOException e) {
        System.err.println("Cannot delete " + e.getMessage());
      }
    }
  }
}

package dev.leadwise.flags;

import dev.leadwise.recordings.files.WriteException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output that reports its first failure, which a {@link PrintWriter} would swallow. */
final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final PrintWriter err;
  private volatile boolean failed;

  StandardOutput(PrintWriter err) {
    this.err = err;
  }

  /** A reader that leaves early, as {@code head} does, is no failure. */
  boolean hasFailed() {
    return failed;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      String target = target();
      if (!failed && !isPipe(target, e)) {
        failed = true;
        err.println(
            Flags.describe(
                new WriteException(
                    target.isEmpty() ? "standard output" : "standard output to " + target, e)));
      }
      throw e;
    }
  }

  private static boolean isPipe(String target, IOException failure) {
    return target.startsWith("pipe:") || String.valueOf(failure.getMessage()).contains(" pipe");
  }

  /** The file or pipe that standard output leads to. Empty on systems other than Linux. */
  private static String target() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString();
    } catch (IOException e) {
      return "";
    }
  }
}

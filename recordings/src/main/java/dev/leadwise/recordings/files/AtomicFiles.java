package dev.leadwise.recordings.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Replaces a file in one step, so that a failure leaves the earlier one as it was. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Writes a file's text. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  public static void write(Path path, String text) throws IOException {
    write(path, out -> out.write(text));
  }

  public static void write(Path path, Content content) throws IOException {
    make(
        path,
        draft -> {
          try (Writer out = Files.newBufferedWriter(draft)) {
            content.writeTo(out);
          }
        });
  }

  /** Makes a file at the path that it is given. */
  @FunctionalInterface
  public interface Maker {
    void make(Path draft) throws IOException;
  }

  public static void make(Path path, Maker maker) throws IOException {
    Path target = path.toAbsolutePath();
    Path folder = requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
    try {
      maker.make(draft);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | RuntimeException e) {
      WriteException refused = WriteException.behind(path, e);
      if (refused != null) {
        throw refused;
      }
      throw e;
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}

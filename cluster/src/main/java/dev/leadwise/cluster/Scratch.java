package dev.leadwise.cluster;

import dev.leadwise.recordings.files.Folders;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A local folder that is deleted when it is closed. */
record Scratch(Path path) implements Closeable {
  Scratch() throws IOException {
    this(Files.createTempDirectory("leadwise-"));
  }

  Path folder(String name) throws IOException {
    return Files.createDirectories(path.resolve(name));
  }

  @Override
  public void close() throws IOException {
    Folders.delete(path);
  }
}

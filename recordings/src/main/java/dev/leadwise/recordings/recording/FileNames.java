package dev.leadwise.recordings.recording;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** File names on file systems that ignore letter case, as those of macOS and Windows do. */
public final class FileNames {
  private FileNames() {}

  /** The path with its name as the folder lists it. It is unchanged if there is no such file. */
  public static Path asStored(Path path) {
    String name = String.valueOf(path.getFileName());
    // Fast path: where case matters, a file that is found has the name that it was asked by.
    if (!Files.exists(path)
        || !Files.exists(path.resolveSibling(name.toUpperCase(Locale.ROOT)))
        || !Files.exists(path.resolveSibling(name.toLowerCase(Locale.ROOT)))) {
      return path;
    }
    Path stored = path;
    try (DirectoryStream<Path> folder =
        Files.newDirectoryStream(path.toAbsolutePath().resolveSibling("."))) {
      for (Path file : folder) {
        String listed = String.valueOf(file.getFileName());
        if (listed.equals(name)) {
          return path;
        }
        stored = listed.equalsIgnoreCase(name) ? path.resolveSibling(listed) : stored;
      }
    } catch (IOException e) {
      // A folder that cannot be listed still gives its files by name.
      return path;
    }
    return stored;
  }
}

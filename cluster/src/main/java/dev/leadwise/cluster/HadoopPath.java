package dev.leadwise.cluster;

import dev.leadwise.recordings.files.WriteException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.security.AccessControlException;

/** A file or a folder on any of Hadoop's file systems. */
record HadoopPath(FileSystem system, org.apache.hadoop.fs.Path path) {
  /**
   * A URI, or a path on the default file system. Either is taken as it stands, with no escapes and
   * no wildcards.
   */
  static HadoopPath of(String text, Configuration configuration) throws IOException {
    org.apache.hadoop.fs.Path path =
        text.matches("(?s)[a-zA-Z][\\w+.-]+:/.*")
            ? new org.apache.hadoop.fs.Path(text)
            : new org.apache.hadoop.fs.Path(null, null, text);
    FileSystem system = path.getFileSystem(configuration);
    // A local folder would otherwise get a hidden checksum beside each file.
    return new HadoopPath(
        system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system,
        system.makeQualified(path));
  }

  /** HDFS has one exception for a lack of permission, and S3 another. */
  static boolean isDenial(IOException e) {
    return e instanceof AccessControlException || e instanceof AccessDeniedException;
  }

  HadoopPath child(String name) {
    return new HadoopPath(
        system,
        new org.apache.hadoop.fs.Path(path, new org.apache.hadoop.fs.Path(null, null, name)));
  }

  HadoopPath parent() {
    return new HadoopPath(system, path.getParent());
  }

  String name() {
    return path.getName();
  }

  /** The last two parts of the path, from which a recording's name follows. */
  Path tail() {
    return Path.of(parent().name(), name());
  }

  /** The text from which {@link #of} gives this path again, on any machine. */
  String address() {
    return path.toString();
  }

  /** The path as results show it. A local file has no scheme, as with {@code analyze}. */
  String shown() {
    return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : address();
  }

  boolean exists() throws IOException {
    return system.exists(path);
  }

  boolean isFolder() throws IOException {
    return exists() && system.getFileStatus(path).isDirectory();
  }

  /** The names of the folders in it, or of the files. */
  List<String> list(boolean folders) throws IOException {
    return Stream.of(system.listStatus(path))
        .filter(status -> status.isDirectory() == folders)
        .map(FileStatus::getPath)
        .map(org.apache.hadoop.fs.Path::getName)
        .sorted()
        .toList();
  }

  InputStream open() throws IOException {
    return system.open(path);
  }

  void download(Path file) throws IOException {
    try (InputStream in = open()) {
      Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw WriteException.naming(file, e);
    }
  }

  void upload(Path file) throws IOException {
    try (OutputStream out = system.create(path)) {
      Files.copy(file, out);
    } catch (FSError e) {
      // This is how Hadoop's local file system reports a full disk.
      throw new WriteException(
          shown(), e.getCause() instanceof IOException cause ? cause : new IOException(e));
    }
  }

  /**
   * Takes the target's place. What was there is moved to {@code aside} first.
   *
   * <p>Hadoop moves a folder into a target that exists. That happens when another attempt gets
   * there in between, and then that attempt's result stays and this one is removed. The name of
   * this path must therefore be one that the target does not hold.
   */
  void replace(HadoopPath target, HadoopPath aside) throws IOException {
    if ((target.exists() && !system.rename(target.path, aside.path))
        || !system.rename(path, target.path)) {
      throw new IOException("Cannot move " + shown() + " to " + target.shown());
    }
    if (target.isFolder()) {
      target.child(name()).delete();
    }
  }

  void delete() throws IOException {
    system.delete(path, true);
  }
}

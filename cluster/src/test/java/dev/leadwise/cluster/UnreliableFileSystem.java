package dev.leadwise.cluster;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * The local disk with S3's faults. Every other read of a summary is throttled. Files whose names
 * start with "denied", and those in a folder "locked", may not be read.
 */
public final class UnreliableFileSystem extends RawLocalFileSystem {
  private static final Set<Path> THROTTLED = ConcurrentHashMap.newKeySet();

  @Override
  public FSDataInputStream open(Path file, int bufferSize) throws IOException {
    if (file.getName().startsWith("denied") || file.getParent().getName().equals("locked")) {
      throw new AccessDeniedException(file.toString(), null, "403 Forbidden");
    }
    if (file.getName().equals("summary.json") && !THROTTLED.remove(file)) {
      THROTTLED.add(file);
      throw new IOException("503 Slow Down");
    }
    return super.open(file, bufferSize);
  }
}

package dev.leadwise.cluster;

import dev.leadwise.flags.Flags;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Whether a folder among the results can go into the table of segments.
 *
 * @param denial why it may not be read, or null
 */
record FolderCheck(String address, String shown, State state, @Nullable String denial)
    implements Serializable {
  enum State {
    RESULT,
    /** A result whose table or summary is missing or cannot be used. */
    DAMAGED,
    DENIED,
    OTHER
  }

  /** Any other failure than a denial is thrown, so that Spark tries again. */
  static FolderCheck of(String address, Configuration configuration) throws IOException {
    HadoopPath folder = HadoopPath.of(address, configuration);
    try {
      return new FolderCheck(address, folder.shown(), stateOf(folder), null);
    } catch (IOException e) {
      if (!HadoopPath.isDenial(e) && !(e instanceof FileNotFoundException)) {
        throw e;
      }
      return new FolderCheck(address, folder.shown(), State.DENIED, Flags.describe(e));
    }
  }

  private static State stateOf(HadoopPath folder) throws IOException {
    boolean hasSummary = StoredSummary.in(folder) != null;
    HadoopPath table = folder.child(SegmentTable.SOURCE);
    boolean hasTable = table.exists();
    if (!hasSummary || !hasTable) {
      return hasSummary || hasTable ? State.DAMAGED : State.OTHER;
    }
    // S3 denies a file only once it is read.
    try (InputStream in = table.open()) {
      return in.read() < 0 ? State.DAMAGED : State.RESULT;
    }
  }
}

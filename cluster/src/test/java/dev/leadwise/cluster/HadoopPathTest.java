package dev.leadwise.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HadoopPathTest {
  @TempDir Path root;

  @Test
  void anAttemptThatLosesTheRaceLeavesNothingInTheWinnersResult() throws IOException {
    Files.writeString(
        Files.createDirectories(root.resolve(".draft")).resolve("segments.csv"), "loser");
    try (RawLocalFileSystem system =
        new RawLocalFileSystem() {
          /**
           * The other attempt lands just before, and the source goes into it as Hadoop specifies.
           */
          @Override
          public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
              throws IOException {
            Files.writeString(
                Files.createDirectories(root.resolve("a")).resolve("segments.csv"), "winner");
            return super.rename(from, new org.apache.hadoop.fs.Path(to, from.getName()));
          }
        }) {
      system.initialize(root.toUri(), new Configuration());
      HadoopPath folder = new HadoopPath(system, new org.apache.hadoop.fs.Path(root.toUri()));
      folder.child(".draft").replace(folder.child("a"), folder.child("old"));
    }
    assertThat(root.resolve("a").toFile().list()).containsExactly("segments.csv");
    assertThat(root.resolve("a/segments.csv")).hasContent("winner");
  }
}

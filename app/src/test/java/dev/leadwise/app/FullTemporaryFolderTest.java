package dev.leadwise.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** A limit on the size of the viewer's files stands in for a disk that is full for a while. */
@EnabledIf("canLimitFiles")
class FullTemporaryFolderTest {
  @TempDir Path root;

  static boolean canLimitFiles() {
    return Browser.onPath("prlimit").isPresent();
  }

  private static void limitFiles(Process viewer, String bytes) throws Exception {
    assertThat(
            new ProcessBuilder("prlimit", "--pid", "" + viewer.pid(), "--fsize=" + bytes + ":")
                .start()
                .waitFor())
        .isZero();
  }

  @Test
  void theSegmentIsRefusedAndIsRightOnceThereIsRoom() throws Exception {
    Path out = root.resolve("out");
    Run.succeeding("analyze", PausedHeart.write(root, "a", "ECG (mV)"), "--out", out);
    Process viewer =
        Forked.java("-Djava.io.tmpdir=" + root, Main.class.getName(), "view", out, "--port", 0)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      String address = viewer.inputReader().readLine();
      HttpClient client = HttpClient.newHttpClient();
      HttpRequest segment =
          HttpRequest.newBuilder(URI.create(address + "segment?recording=a&segment=7")).build();

      limitFiles(viewer, "20000");
      HttpResponse<String> refused = client.send(segment, HttpResponse.BodyHandlers.ofString());
      limitFiles(viewer, "unlimited");
      HttpResponse<String> served = client.send(segment, HttpResponse.BodyHandlers.ofString());

      assertThat(refused.body()).contains("temporary folder " + root);
      assertThat(served.statusCode()).as(served.body()).isEqualTo(200);
      assertThat(out.resolve("a/report.html"))
          .content()
          .contains(new ObjectMapper().readTree(served.body()).at("/waveforms/samples").toString());
    } finally {
      viewer.destroyForcibly().waitFor();
    }
  }
}

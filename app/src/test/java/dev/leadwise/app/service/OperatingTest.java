package dev.leadwise.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.models.Json;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.files.Sha256;
import java.io.IOException;
import java.net.InetAddress;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What an operator meets: tokens, models that are replaced, the disk and the metrics. */
@Timeout(120)
class OperatingTest {
  private static final String TOKEN = "0123456789abcdef";
  private static final String DEVICE = "device-0123456789";
  private static final String ONE_LEAD = "{'channels': [{'label': 'ECG', 'rate_hz': 250}]}";

  @TempDir Path root;

  @Test
  void theTokenForDevicesOpensAStreamAndNothingElse() throws Exception {
    String[] device = {"Authorization", "Bearer " + DEVICE};
    try (Served served = new Served(root, Served.ROOMY, TOKEN, DEVICE)) {
      String id = served.stream("?status=true", device).send(ONE_LEAD).next().get("id").asText();

      assertThatThrownBy(() -> served.stream("/" + id, device)).hasStackTraceContaining("403");
      for (String path :
          "/v1/streams /v1/models /v1/simulated /metrics /openapi.json".split(" ", -1)) {
        assertThat(served.get(path, device).detail())
            .startsWith("403 That is the token for devices");
      }
      for (String path : new String[] {"/v1/signals", "/v1/recordings?name=a.csv"}) {
        HttpRequest.Builder post =
            HttpRequest.newBuilder(served.address().resolve(path))
                .headers(device)
                .POST(HttpRequest.BodyPublishers.noBody());
        assertThat(served.send(post).status()).isEqualTo(403);
      }
      served.stream("/" + id, "Authorization", "Bearer " + TOKEN).awaitText(id);
    }
  }

  @Test
  void theTokenForDevicesNeedsAnotherOne() {
    InetAddress own = InetAddress.getLoopbackAddress();

    assertThatThrownBy(() -> new AccessControl(own, null, DEVICE)).hasMessageContaining("another");
    assertThatThrownBy(() -> new AccessControl(own, DEVICE, DEVICE))
        .hasMessageContaining("another");
    assertThatThrownBy(() -> new AccessControl(own, TOKEN, "short")).hasMessageContaining("16 to");
  }

  @Test
  void aReplacedModelKeepsItsHashForAnHourAfterItsLastStream() throws IOException {
    Path file = root.resolve("mine.json");
    AtomicFiles.write(file, Json.write(ModelFile.read("paper")));
    String hash = Sha256.of(file);
    AtomicLong nanos = new AtomicLong();
    long almost = ModelRegistry.KEPT.minusMinutes(1).toNanos();
    ModelRegistry models = new ModelRegistry(root, "default", line -> {}, nanos::get);
    nanos.addAndGet(5 * almost);
    AtomicFiles.write(file, Json.write(ModelFile.read("default-v1")));

    assertThat(models.find("mine").sha256()).isEqualTo(Sha256.of(file));
    nanos.addAndGet(almost);
    Model old = models.find(hash);
    models.keep(old);
    nanos.addAndGet(almost);
    assertThat(models.find(hash).sha256()).isEqualTo(hash);
    nanos.addAndGet(almost);
    assertThatThrownBy(() -> models.find(hash)).hasMessageContaining("There is no model");
  }

  @Test
  void aStartDeletesTheUploadsOfServicesThatWereKilled() throws IOException {
    Path uploads = Files.createDirectories(root.resolve("uploads"));
    Path killed = Files.createDirectories(uploads.resolve("leadwise-upload-1/body")).getParent();
    Files.createFile(killed.resolve("lock"));
    Path ofOldRelease = Files.createDirectories(uploads.resolve("leadwise-upload-2"));
    Files.setLastModifiedTime(ofOldRelease, FileTime.from(Instant.now().minus(Duration.ofDays(1))));
    Path other = Files.createDirectories(uploads.resolve("other"));

    try (UploadFolder inUse = new UploadFolder(uploads)) {
      new Served(root, Served.ROOMY, null).close();

      assertThat(uploads.toFile().listFiles())
          .containsExactlyInAnyOrder(inUse.path().toFile(), other.toFile());
    }
  }

  @Test
  void refusalsAndMetricsExplainThemselves() throws Exception {
    try (Served served = new Served(root, Served.ROOMY, null)) {
      Files.delete(served.uploads);
      HttpResponse<String> wrongMethod =
          served.http.send(
              HttpRequest.newBuilder(served.address().resolve("/v1/signals")).build(),
              HttpResponse.BodyHandlers.ofString());
      served.stream("").send("1").refusal();

      assertThat(served.post("/v1/recordings?name=a.csv", "1").detail())
          .startsWith("507 The service cannot write to its temporary folder")
          .doesNotContain(root.toString());
      assertThat(served.log).singleElement().asString().contains(served.uploads.toString());
      assertThat(wrongMethod.statusCode()).isEqualTo(405);
      assertThat(wrongMethod.headers().firstValue("Allow")).hasValue("POST");
      assertThat(served.get("/metrics").text().lines().filter(line -> line.startsWith("# HELP")))
          .hasSizeGreaterThan(15)
          .allMatch(line -> line.matches("# HELP \\S+ +\\S+ .*\\S"));
    }
  }
}

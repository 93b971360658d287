package dev.leadwise.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.models.Json;
import dev.leadwise.models.Model;
import dev.leadwise.models.ModelFile;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.files.Sha256;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class RequestsTest {
  private static final String TOKEN = "0123456789abcdef";
  private static final double[] LEAD = Simulation.recording().samples(0);
  private static final String TABLE =
      IntStream.range(0, 5000)
          .mapToObj(i -> Math.round(LEAD[i]) + "\n")
          .collect(Collectors.joining("", "ECG\n", ""));

  @TempDir Path root;
  private Served served;

  @BeforeEach
  void start() throws IOException {
    served = new Served(root, Served.ROOMY, null);
  }

  @AfterEach
  void nothingIsLeftOrLogged() {
    served.close();
    assertThat(served.uploads).isEmptyDirectory();
    assertThat(served.log).allMatch(line -> line.contains("mine.json"));
  }

  private static byte[] zip(Object... namesAndContents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < namesAndContents.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) namesAndContents[i]));
        zip.write(
            namesAndContents[i + 1] instanceof byte[] content
                ? content
                : namesAndContents[i + 1].toString().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] gzipOfBlanks() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write("# Sample rate: 250 Hz\n".getBytes(UTF_8));
      gzip.write(("1," + " ".repeat(2000) + "2\n").repeat(20_000).getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void everyDocumentedParameterIsKnown() throws Exception {
    for (String route : List.of("/v1/recordings", "/v1/signals")) {
      JsonNode parameters = served.document.path("paths").path(route).at("/post/parameters");
      assertThat(parameters).isNotEmpty();
      for (JsonNode listed : parameters) {
        JsonNode parameter =
            listed.has("$ref")
                ? served.document.at(listed.get("$ref").asText().substring(1))
                : listed;
        assertThat(served.post(route + "?" + parameter.get("name").asText() + "=1", "").detail())
            .doesNotContain("There is no parameter");
      }
    }
  }

  @Test
  void everyDocumentedRouteAnswers() throws Exception {
    for (Map.Entry<String, JsonNode> route : served.document.get("paths").properties()) {
      if (route.getValue().has("get")) {
        assertThat(served.get(route.getKey()).status()).as(route.getKey()).isEqualTo(200);
      }
    }
    JsonNode reply =
        served
            .post(
                "/v1/signals?selected=true&model=paper&hard_gate",
                served.get("/v1/simulated").bytes())
            .json();

    assertThat(reply.at("/segments/29/samples")).hasSize(2560);
    assertThat(reply.at("/summary/model/sha256").asText())
        .isEqualTo(Model.shipped("paper").sha256());
    served.awaitMetric(
        "leadwise_verdicts_total{reason=\"usable\"} "
            + reply.at("/summary/coverage/usable")
            + ".0");
    served.awaitMetric("leadwise_request_seconds_count{route=\"/v1/signals\",status=\"200\"} 1");
  }

  @Test
  void aZipHoldsAWfdbRecordAndItsSideFiles() throws Exception {
    ByteBuffer samples = ByteBuffer.allocate(10_000).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, 5000).forEach(i -> samples.putShort((short) Math.round(LEAD[i])));
    byte[] record =
        zip(
            "../../a.hea",
            "a 1 250 5000\na.dat 16 1/uV 16 0 0 0 0 ECG\n",
            "x/a.dat",
            samples.array(),
            "p.csv",
            "period,start,end\nbed,0,10\n");

    JsonNode reply = served.post("/v1/recordings?name=a.zip&periods=p.csv", record).json();

    assertThat(reply.at("/summary/input/path").asText()).isEqualTo("a.hea");
    assertThat(reply.at("/summary/periods/0/period").asText()).isEqualTo("bed");
    assertThat(reply.get("segments"))
        .hasSize(2)
        .isEqualTo(served.post("/v1/recordings?name=a.csv&rate=250", TABLE).json().get("segments"));
  }

  @Test
  void aRecordingCanComeBackAsItsReportOrItsSelectedChannel() throws Exception {
    assertThat(served.post("/v1/recordings?name=%3Cb%3E.csv&rate=250&format=html", TABLE).text())
        .contains("<h1>&lt;b&gt;</h1>")
        .doesNotContain(root.toString());
    assertThat(served.post("/v1/recordings?name=a.csv&rate=250&format=edf", TABLE).text())
        .contains("EDF+C", "ECG selected");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "recordings|x|400 Give the file's name",
        "recordings?name=../a.edf|x|400 \"../a.edf\" cannot be",
        "recordings?name=a.edf|x|422 ",
        "recordings?name=a.zip|x|422 The archive is cut off",
        "recordings?name=a.hea|x|422 A WFDB record has several files",
        "recordings?name=a.edf&periods=p.csv|x|400 periods must name a file in the same zip",
        "signals?treshold=1|x|400 There is no parameter \"treshold\"",
        "signals?threshold=2|x|400 threshold must be from 0 to 1",
        "signals?acc-unit=kg|x|400 acc-unit must be",
        "signals?model=pom.xml|x|404 There is no model",
        "signals|{'channels': [|400 This is not valid JSON",
        "signals|``|400 Send a JSON object",
        "signals|{'channels': []}|400 \"channels\" must list",
        "signals|{'channels': [[[[[[[[[[[]]]]]]]]]]]}|400 Each channel must be an object",
        "signals|{'channels': [{'label': 'ECG', 'rate_hz': 0, 'samples': []}]}|400 Channel 1 needs a \"rate_hz\"",
        "signals|{'channels': [{'label': 'ECG', 'rate_hz': 250, 'samples': []}]}|422 The ECG has no samples",
        "signals|{'channels': [{'label': 'EEG', 'rate_hz': 250, 'samples': [1]}]}|422 No channel is an ECG",
        "nothing|x|404 There is no such route",
        "models|x|405 This route takes only GET"
      })
  void aBadRequestGetsAProblemThatNamesItsCause(String path, String body, String detail)
      throws Exception {
    assertThat(served.post("/v1/" + path, body).detail())
        .startsWith(detail)
        .doesNotContain(root.toString());
  }

  @Test
  void whatIsTooLargeIsRefusedBeforeItIsRead() throws Exception {
    String channel = "{'label': 'ECG', 'rate_hz': 250, 'samples': []},";

    assertThat(
            Served.statusOf(
                served.raw("POST /v1/signals HTTP/1.1|Host: localhost|Content-Length: 40000000")))
        .isEqualTo("413");
    assertThat(
            Served.statusOf(
                served.raw(
                    "POST /v1/recordings?name=a.edf HTTP/1.1|Host: localhost|Content-Length: 9000000")))
        .isEqualTo("413");
    assertThat(served.post("/v1/recordings?name=a.zip", zip("a.csv", new byte[9 << 20])).detail())
        .startsWith("413 The archive unpacks");
    assertThat(served.post("/v1/recordings?name=a.csv.gz", gzipOfBlanks()).detail())
        .startsWith("413 The file unpacks");
    assertThat(served.post("/v1/signals", "{'channels': [" + channel.repeat(65) + "{}]}").detail())
        .startsWith("413 There are over 64 channels");
  }

  @Test
  void aFullQueueRefusesMoreAndStillAnswersForItsHealth() throws Exception {
    List<Socket> waiting = new ArrayList<>();
    while (waiting.size() < Served.ROOMY.requests()) {
      waiting.add(
          served.raw(
              "POST /v1/recordings?name=a.edf HTTP/1.1|Host: localhost|Content-Length: 900"));
    }
    served.awaitMetric("leadwise_requests_in_hand 8.0");

    assertThat(served.post("/v1/signals", "{}").detail()).startsWith("429 8 requests are in hand");
    assertThat(served.get("/health").status()).isEqualTo(200);
    for (Socket socket : waiting) {
      socket.close();
    }
    served.awaitMetric("leadwise_requests_in_hand 0.0");
  }

  @Test
  void aNewModelIsServedAndABrokenOneChangesNothing() throws Exception {
    Path file = served.models.resolve("mine.json");
    AtomicFiles.write(file, Json.write(ModelFile.read("paper")));
    String hash = Sha256.of(file);
    assertThat(served.get("/v1/models").json().get("models").findValuesAsText("name"))
        .containsExactly("default", "paper", "default-v2", "default-v1", "mine");

    Files.writeString(file, "{");

    assertThat(served.get("/v1/models").json().at("/errors/0/error").asText())
        .startsWith("mine.json is damaged");
    assertThat(
            served
                .post("/v1/recordings?name=a.csv&rate=250&model=mine", TABLE)
                .json()
                .at("/summary/model/sha256")
                .asText())
        .isEqualTo(hash);
  }

  @Test
  void anotherHostOrOriginIsRefused() throws Exception {
    assertThat(Served.statusOf(served.raw("GET /v1/models HTTP/1.1|Host: site.invalid")))
        .isEqualTo("403");
    assertThat(served.get("/v1/models", "Origin", "http://site.invalid").detail())
        .startsWith("403 The Origin");
    assertThatThrownBy(() -> served.stream("", "Origin", "http://site.invalid"))
        .hasStackTraceContaining("403");
  }

  @Test
  void aTokenGuardsAllButHealthAndAnOpenAddressNeedsOne() throws Exception {
    try (Served guarded = new Served(root, Served.ROOMY, TOKEN)) {
      assertThat(guarded.get("/health").status()).isEqualTo(200);
      assertThat(guarded.get("/metrics").status()).isEqualTo(401);
      assertThat(guarded.get("/v1/models", "Authorization", "Bearer " + TOKEN + "0").status())
          .isEqualTo(401);
      assertThat(guarded.get("/v1/models", "Authorization", "Bearer " + TOKEN).status())
          .isEqualTo(200);
      assertThatThrownBy(() -> guarded.stream("")).hasStackTraceContaining("401");
      assertThat(guarded.stream("", "Authorization", "Bearer " + TOKEN).send("1").refusal())
          .startsWith("1008 Send a JSON object");
    }
    assertThatThrownBy(() -> new AccessControl(InetAddress.getByAddress(new byte[4]), null, null))
        .hasMessageContaining("needs a token");
  }

  @Test
  void aServedModelGoesByItsFilesName() throws Exception {
    AtomicFiles.write(served.models.resolve("mine.json"), Json.write(ModelFile.read("paper")));
    assertThat(
            served
                .post("/v1/recordings?name=a.csv&rate=250&model=mine", TABLE)
                .json()
                .at("/summary/model/name")
                .asText())
        .isEqualTo("mine");
  }

  @Test
  void theTimeZoneIsAParameter() throws Exception {
    String route = "/v1/recordings?name=a.csv&rate=250&time-zone=";
    assertThat(
            served
                .post(route + "europe/berlin", TABLE)
                .json()
                .at("/summary/settings/time_zone")
                .asText())
        .isEqualTo("Europe/Berlin");
    assertThat(served.post(route + "Berlin", TABLE).detail()).startsWith("400 time-zone must name");
  }

  @Test
  void headOnHealthSaysWhenTheServiceDrains() throws Exception {
    String head = "HEAD /health HTTP/1.1|Host: localhost";
    assertThat(Served.statusOf(served.raw(head))).isEqualTo("200");
    Thread closing = new Thread(served::close);
    try (Socket inHand =
        served.raw("POST /v1/recordings?name=a.edf HTTP/1.1|Host: localhost|Content-Length: 900")) {
      served.awaitMetric("leadwise_requests_in_hand 1.0");
      closing.start();
      while (served.get("/health").status() == 200) {
        Thread.sleep(20);
      }
      assertThat(Served.statusOf(served.raw(head))).isEqualTo("503");
      inHand.shutdownOutput();
    }
    closing.join();
  }
}

package dev.leadwise.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.models.Json;
import dev.leadwise.models.ModelFile;
import dev.leadwise.recordings.files.AtomicFiles;
import dev.leadwise.recordings.files.Sha256;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class StreamsTest {
  private static final MemoryRecording ARMBAND = Simulation.recording();
  private static final String ONE_LEAD = "{'channels': [{'label': 'ECG', 'rate_hz': 250}]}";

  @TempDir Path root;
  private Served served;

  @BeforeEach
  void start() throws IOException {
    served = new Served(root, Served.ROOMY, null);
  }

  @AfterEach
  void stop() {
    served.close();
  }

  private StreamClient armband(Served at, String query, int resumeSeconds) throws Exception {
    StreamClient client = at.stream(query);
    assertThat(client.declare(ARMBAND.channels(), resumeSeconds).get("positions").get(0).asInt())
        .isEqualTo(Math.max(0, resumeSeconds - 17) * 250);
    return client;
  }

  private List<JsonNode> unbroken(String query, int seconds) throws Exception {
    StreamClient client = armband(served, query, 0);
    client.send(ARMBAND, 0, seconds);
    return client.finish();
  }

  @Test
  void aClientThatReconnectsToAnotherInstanceGetsTheVerdictsThatItWouldHaveHad() throws Exception {
    List<JsonNode> expected = unbroken("?selected=true", 300);
    List<JsonNode> found = new ArrayList<>();
    try (Served other = new Served(root, Served.ROOMY, null)) {
      for (int from = 0; from < 120; from += 10) {
        StreamClient client = armband(from % 20 == 0 ? served : other, "?selected=true", from);
        client.send(ARMBAND, Math.max(0, from - 17), from + 17);
        found.add(client.next().get("segment"));
        client.socket.abort();
      }
    }

    assertThat(expected).hasSize(30).startsWith(found.toArray(JsonNode[]::new));
    served.awaitMetric("leadwise_streams_open 0.0");
    served.awaitMetric("leadwise_held_bytes 0.0");
  }

  @Test
  void aSkippedChunkIsAGapAndARepeatedOneIsIgnored() throws Exception {
    StreamClient client = armband(served, "", 0);
    client.send(ARMBAND, 0, 25);
    client.send(ARMBAND, 20, 44);
    client.send(ARMBAND, 45, 90);
    List<JsonNode> found = client.finish();
    List<JsonNode> expected = unbroken("", 90);

    assertThat(found.get(4).get("reason").asText()).isEqualTo("missing");
    assertThat(found.subList(0, 3)).isEqualTo(expected.subList(0, 3));
    assertThat(found.subList(7, 9)).isEqualTo(expected.subList(7, 9));
  }

  @Test
  void binaryChunksGiveWhatJsonGives() throws Exception {
    double[] lead = Arrays.stream(ARMBAND.samples(0), 0, 7500).map(Math::rint).toArray();
    StreamClient binary = served.stream("").send(ONE_LEAD);
    binary.next();
    ByteBuffer bytes = ByteBuffer.allocate(3 * 16 + 4 * lead.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < lead.length; i++) {
      (i % 2500 == 0 ? bytes.putInt(0).putInt(2500).putLong(i) : bytes).putFloat((float) lead[i]);
    }
    binary.socket.sendBinary(ByteBuffer.wrap(bytes.array()), true).join();
    StreamClient text = served.stream("").send(ONE_LEAD);
    text.next();

    assertThat(binary.finish())
        .hasSize(3)
        .isEqualTo(
            text.send("{'channel': 'ECG', 'position': 0, 'samples': " + Arrays.toString(lead) + "}")
                .finish());
  }

  @Test
  void aChannelThatStopsIsGivenUpOn() throws Exception {
    StreamClient client = served.stream("");
    client.declare(List.of(ARMBAND.channels().get(0), ARMBAND.channels().get(4)), 0);

    client.send(Json.line(new Messages.Chunk(0, 0, Arrays.copyOf(ARMBAND.samples(0), 77 * 250))));

    assertThat(client.next().get("warning").asText()).startsWith("ACC_X is over 60 s behind");
    assertThat(client.next().at("/segment/acc_power_g2").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'channel': 'EEG', 'position': 0, 'samples': []}|1008 A chunk's channel was not declared",
        "{'channel': 0, 'samples': [1]}|1008 A chunk needs",
        "{'channel': 0, 'position': -1, 'samples': [1]}|1008 \"position\" must be a whole number",
        "{'channel': 0, 'position': 1e12, 'samples': [1]}|1008 The recording has a gap of",
        "{'channel': 0, 'position': 0, 'samples': [1, 'x']}|1008 Sample 1",
        "{'channel': 0, 'position': 0, 'time_s': 0, 'samples': [1]}|1008 A chunk needs",
        "{'channel': 0, 'time_s': '1', 'samples': [1]}|1008 \"time_s\" must be a number",
        "{'channel': 0, 'time_s': -2, 'samples': [1]}|1008 \"time_s\" must be a number",
        "{'channel': 0, 'time_s': 1750000000, 'samples': [1]}|1008 The recording has a gap of",
        "[{'channel': 0, 'time_s': 0, 'samples': [1]}, {'channel': 0, 'position': 1, 'samples': [1]}]|1008 One channel's chunks must all",
        "{'channel': 0,|1008 This is not valid JSON"
      })
  void aBadChunkClosesTheStreamWithItsCause(String chunk, String refusal) throws Exception {
    StreamClient client = served.stream("").send(ONE_LEAD);
    client.next();

    assertThat(client.send(chunk).refusal()).startsWith(refusal);
  }

  @Test
  void theLimitsOnStreamsMemoryAndMessagesAreHeld() throws Exception {
    try (Served small =
        new Served(root, new ServiceLimits(1, 2, 1, 1000, Duration.ofSeconds(60), 400_000), null)) {
      StreamClient first = armband(small, "", 0);
      assertThat(small.stream("").send(Json.line(Map.of("channels", ARMBAND.channels()))).refusal())
          .startsWith("1013 The service's memory");
      StreamClient second = small.stream("").send(ONE_LEAD);
      second.next();
      assertThat(small.stream("").refusal()).startsWith("1013 The limit of 2 open streams");
      assertThat(small.get("/health").status()).isEqualTo(200);

      assertThat(served.stream("").send(" ".repeat((1 << 20) + 1)).closeCode()).isEqualTo(1009);
      second.finish();
      first.finish();
      small.awaitMetric("leadwise_streams_open 0.0");
      assertThat(armband(small, "", 0).finish()).isEmpty();
    }
  }

  @Test
  void aSilentClientIsClosed() throws Exception {
    try (Served hasty =
        new Served(root, new ServiceLimits(1, 2, 1, 1000, Duration.ofSeconds(1), 1 << 20), null)) {
      assertThat(hasty.stream("").refusal()).startsWith("1001 Nothing came");
      assertThat(
              Served.statusOf(
                  hasty.raw(
                      "POST /v1/recordings?name=a.edf HTTP/1.1|Host: localhost|Content-Length: 900")))
          .isEqualTo("408");
      hasty.awaitMetric("leadwise_requests_in_hand 0.0");
      assertThat(hasty.uploads).isEmptyDirectory();
    }
  }

  @Test
  void anOpenStreamKeepsItsModel() throws Exception {
    Path file = served.models.resolve("mine.json");
    AtomicFiles.write(file, Json.write(ModelFile.read("paper")));
    String hash = Sha256.of(file);
    StreamClient client = armband(served, "?model=mine", 0);
    AtomicFiles.write(file, Json.write(ModelFile.read("default")));

    client.send(ARMBAND, 0, 17);

    assertThat(client.next().get("model_sha256").asText()).isEqualTo(hash);
    assertThat(served.stream("?model=mine").send(ONE_LEAD).next().at("/model/sha256").asText())
        .isEqualTo(Sha256.of(file));
    assertThat(served.stream("?model=" + hash + "0").refusal())
        .startsWith("1008 There is no model");
  }

  @Test
  void aMessageThatIsStillArrivingCountsTowardsTheMemory() throws Exception {
    try (Served small =
        new Served(root, new ServiceLimits(1, 4, 4, 1000, Duration.ofSeconds(60), 400_000), null)) {
      StreamClient first = small.stream("");
      first.socket.sendText(" ".repeat(150_000), false).join();
      while (!small
          .get("/metrics")
          .text()
          .matches("(?s).*\nleadwise_held_bytes (1[5-9]|[23]\\d)\\d{4}\\..*")) {
        Thread.sleep(20);
      }
      StreamClient second = small.stream("");
      second.socket.sendBinary(ByteBuffer.allocate(260_000), false).join();
      assertThat(second.refusal()).startsWith("1013 The service's memory");

      first.socket.abort();
      small.awaitMetric("leadwise_held_bytes 0.0");
    }
  }
}

package dev.leadwise.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.leadwise.models.Json;
import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.MemoryRecording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Streams as a phone sends them: with a status, late packets, and a clock of their own. */
@Timeout(120)
class DeviceStreamsTest {
  private static final MemoryRecording ARMBAND = Simulation.recording();
  private static final List<Channel> ONE_LEAD = ARMBAND.channels().subList(0, 1);
  private static final int PACKET = 73;
  private static final int PACKETS = 210;

  @TempDir static Path root;
  private static Served served;

  @BeforeAll
  static void start() throws IOException {
    served = new Served(root, Served.ROOMY, null);
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  private static List<Integer> packets(int from, int to) {
    return new ArrayList<>(IntStream.range(from, to).boxed().toList());
  }

  private static StreamClient open(String query, int resumeSeconds) throws Exception {
    StreamClient client = served.stream(query);
    client.declare(ONE_LEAD, resumeSeconds);
    return client;
  }

  private static StreamClient send(
      StreamClient client, List<Integer> packets, String key, IntToDoubleFunction place) {
    for (int p : packets) {
      double[] samples = Arrays.copyOfRange(ARMBAND.samples(0), p * PACKET, (p + 1) * PACKET);
      client.send(Json.line(Map.of("channel", 0, key, place.applyAsDouble(p), "samples", samples)));
    }
    return client;
  }

  private static List<JsonNode> byPosition(List<Integer> packets) throws Exception {
    return send(open("", 0), packets, "position", p -> p * PACKET).finish();
  }

  private static IntToDoubleFunction stamps(double trueHz) {
    double[] jitter = new Random(1).doubles(2000, 0, 0.08).toArray();
    return p -> p * PACKET / trueHz + jitter[p];
  }

  private static List<JsonNode> ofType(String type, List<JsonNode> messages) {
    return messages.stream().filter(m -> m.get("type").asText().equals(type)).toList();
  }

  @Test
  void aStatusComesEachSecondChangesNoVerdictAndGoesOnAfterReconnecting() throws Exception {
    List<JsonNode> all =
        send(open("?status=true", 0), packets(0, PACKETS), "position", p -> p * PACKET).finishAll();
    List<JsonNode> resumed =
        send(open("?status=true", 30), packets(44, PACKETS), "position", p -> p * PACKET)
            .finishAll();

    assertThat(ofType("status", all).stream().map(status -> status.get("time_s").asInt()))
        .isEqualTo(packets(1, 62));
    assertThat(all.get(16).at("/leads/0/contact").asBoolean()).isTrue();
    assertThat(all.get(16).get("best").asText()).isEqualTo("ECG1");
    assertThat(all.get(17).at("/segment/end_s").asInt()).isEqualTo(10);
    assertThat(ofType("verdict", all).stream().map(verdict -> verdict.get("segment")))
        .isEqualTo(byPosition(packets(0, PACKETS)));
    assertThat(ofType("status", resumed)).isEqualTo(ofType("status", all).subList(30, 61));
  }

  @Test
  void aStatusDoesNotWaitToLearnWhetherAPacketIsLost() throws Exception {
    List<Integer> packets = packets(0, 18);
    packets.remove(16);

    StreamClient client = send(open("?status=true", 0), packets, "time_s", stamps(250));

    for (int second = 1; second <= 5; second++) {
      assertThat(client.next().at("/leads/0/contact").asBoolean()).isTrue();
    }
    client.finishAll();
  }

  @Test
  void aWatcherGetsStatusesThatTheDeviceDidNotAskFor() throws Exception {
    StreamClient device = served.stream("");
    String id = device.declare(ONE_LEAD, 0).get("id").asText();
    StreamClient watcher = served.stream("/" + id + "?status=true");
    watcher.awaitText("\"stream\"");

    send(device, packets(0, 20), "position", p -> p * PACKET);

    assertThat(watcher.awaitText("\"time_s\":5")).contains("\"contact\":true");
    assertThat(device.finish()).hasSize(1);
  }

  @Test
  void lateLostAndJitteredPacketsGiveTheVerdictsOfThoseThatCame() throws Exception {
    List<Integer> packets = packets(0, PACKETS);
    packets.remove(150);
    List<JsonNode> expected = byPosition(packets);
    Collections.swap(packets, 40, 41);
    Collections.swap(packets, 80, 81);

    assertThat(expected.stream().map(segment -> segment.get("reason").asText()))
        .containsOnlyOnce("missing");
    assertThat(byPosition(packets)).isEqualTo(expected);
    assertThat(send(open("", 0), packets, "time_s", stamps(250)).finish()).isEqualTo(expected);
  }

  @Test
  void exactTimesReconnectToTheSameVerdicts() throws Exception {
    assertThat(send(open("", 30), packets(44, PACKETS), "time_s", p -> p * PACKET / 250.0).finish())
        .isEqualTo(byPosition(packets(0, PACKETS)).subList(3, 7));
  }

  @Test
  void beatsFollowTheSendersClockAlsoAfterReconnecting() throws Exception {
    double trueHz = 251;
    double byCount = byPosition(packets(0, 900)).get(25).at("/beats_s/5").asDouble();
    List<JsonNode> unbroken = send(open("", 0), packets(0, 900), "time_s", stamps(trueHz)).finish();
    List<JsonNode> resumed =
        send(open("", 240), packets(765, 900), "time_s", stamps(trueHz)).finish();

    // The count of samples is a second ahead by then.
    for (JsonNode segment : List.of(unbroken.get(25), resumed.get(1))) {
      assertThat(segment.get("beats_s"))
          .anySatisfy(
              beat -> assertThat(beat.asDouble()).isCloseTo(byCount * 250 / trueHz, within(0.15)));
    }
  }

  @Test
  void positionsThatDriftApartAndAClockThatIsSetBackBringWarnings() throws Exception {
    StreamClient drifting = served.stream("");
    drifting.declare(List.of(ONE_LEAD.get(0), ARMBAND.channels().get(4)), 0);
    for (int second = 1; second < 200; second++) {
      drifting.send(
          Json.line(
              List.of(
                  new Messages.Chunk(0, 251L * second, new double[0]),
                  new Messages.Chunk(1, 50L * second, new double[0]))));
    }
    StreamClient setBack =
        send(open("", 0), packets(0, 160), "time_s", p -> p % 150 * PACKET / 250.0);

    assertThat(ofType("warning", drifting.finishAll()))
        .singleElement()
        .asString()
        .contains("ACC_X has drifted 0.5 s behind ECG1", "time_s");
    assertThat(ofType("warning", setBack.finishAll()))
        .singleElement()
        .asString()
        .contains("The time_s of ECG1 went back by 44 s");
  }

  @ParameterizedTest
  @CsvSource({"2025-06-15T23:59:55.5", "2025-06-15T23:59:55.500Z", "2025-06-15 23:59:55.5+0200"})
  void aStartTimeGivesClockTimes(String start) throws Exception {
    StreamClient client =
        served.stream("").send(Json.line(Map.of("channels", ONE_LEAD, "start_time", start)));
    client.next();

    assertThat(send(client, packets(0, 40), "position", p -> p * PACKET).finish())
        .extracting(segment -> segment.get("start_time").asText())
        .containsExactly("2025-06-15T23:59:55.5", "2025-06-16T00:00:05.5");
  }

  @Test
  void eachWarningOnTheSignalComesOnceAndHidesNoLaterOne() throws Exception {
    double[] lead = Arrays.copyOf(ARMBAND.samples(0), 200 * 250);
    for (int second : new int[] {25, 95}) {
      System.arraycopy(lead, (second - 3) * 250, lead, second * 250, 3 * 250);
    }
    double[] axis = Arrays.copyOf(ARMBAND.samples(4), 200 * 50);
    Arrays.fill(axis, 80 * 50, axis.length, Double.NaN);
    StreamClient client = served.stream("");
    client.declare(
        List.of(ONE_LEAD.get(0), ARMBAND.channels().get(4), ARMBAND.channels().get(5)), 0);

    client.send(
        Json.line(
                List.of(
                    new Messages.Chunk(0, 0, Arrays.stream(lead).map(Math::rint).toArray()),
                    new Messages.Chunk(1, 0, axis),
                    new Messages.Chunk(2, 0, Arrays.copyOf(ARMBAND.samples(5), axis.length))))
            .replace("\"NaN\"", "null"));

    assertThat(ofType("warning", client.finishAll()))
        .satisfiesExactly(
            first -> assertThat(first).asString().contains("repeat"),
            second -> assertThat(second).asString().contains("dead"));
  }

  @Test
  void theMaximumLagIsAParameter() throws Exception {
    StreamClient client = served.stream("?max-lag=2.5");
    client.declare(List.of(ONE_LEAD.get(0), ARMBAND.channels().get(4)), 0);

    send(client, packets(0, 67), "position", p -> p * PACKET);

    assertThat(client.next().get("warning").asText()).startsWith("ACC_X is over 2.5 s behind");
    assertThat(client.next().at("/segment/end_s").asInt()).isEqualTo(10);
    client.finishAll();
  }

  @Test
  void aBadParameterOrStartTimeClosesTheStreamWithItsCause() throws Exception {
    assertThat(served.stream("?max-lag=-1").refusal()).startsWith("1008 max-lag must be above 0");
    assertThat(served.stream("?max-lag=soon").refusal()).startsWith("1008 max-lag must be");
    assertThat(served.stream("?status=often").refusal()).startsWith("1008 status must be true");
    assertThat(served.stream("?beats=all").refusal()).startsWith("1008 beats must be");
    for (String start : List.of("yesterday", "2025-02-30T10:00", "+999999999-12-31T23:59:59")) {
      String declaration = Json.line(Map.of("channels", ONE_LEAD, "start_time", start));
      assertThat(served.stream("").send(declaration).refusal())
          .startsWith("1008 \"start_time\" must be an ISO 8601");
    }
  }

  @Test
  void trustedBeatsAreListedInARejectedSegmentToo() throws Exception {
    JsonNode usable =
        send(open("?threshold=1", 0), packets(0, 60), "position", p -> p * PACKET).finish().get(0);
    JsonNode trusted =
        send(open("?threshold=1&beats=trusted", 0), packets(0, 60), "position", p -> p * PACKET)
            .finish()
            .get(0);

    assertThat(usable.get("beats_s")).isEmpty();
    assertThat(trusted.get("usable").asBoolean()).isFalse();
    assertThat(trusted.get("beats_s")).isNotEmpty().hasSameSizeAs(trusted.get("p_beat"));
  }
}

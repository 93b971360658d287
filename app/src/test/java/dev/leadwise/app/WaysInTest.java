package dev.leadwise.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.leadwise.app.service.Served;
import dev.leadwise.app.service.StreamClient;
import dev.leadwise.inference.Analyzer;
import dev.leadwise.inference.Segment;
import dev.leadwise.inference.Signal;
import dev.leadwise.inference.SignalStream;
import dev.leadwise.recordings.Recordings;
import dev.leadwise.recordings.recording.MemoryRecording;
import dev.leadwise.recordings.recording.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each way in gives the verdicts of {@code analyze}. */
@Timeout(180)
class WaysInTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir static Path root;
  private static Path input;
  private static MemoryRecording recording;
  private static List<String> expected;
  private static double[] expectedBeats;

  /** A table, so that every way can take the very same numbers. It ends within a segment. */
  @BeforeAll
  static void analyze() throws IOException {
    MemoryRecording armband =
        Recordings.read(Run.simulated(root, 3), r -> MemoryRecording.load(r, 999));
    input =
        Files.write(
            root.resolve("table.csv"),
            Stream.concat(
                    Stream.of(
                        "time (s),ECG1 (uV),ECG2 (uV),ECG3 (uV),EMG (uV),ACC_X (g),ACC_Y (g),ACC_Z (g)"),
                    IntStream.range(0, 174 * 250)
                        .mapToObj(
                            i ->
                                Text.number(i / 250.0, 3)
                                    + IntStream.range(0, 7)
                                        .mapToObj(
                                            c ->
                                                ","
                                                    + Text.number(
                                                        armband.samples(c)[c < 4 ? i : i / 5], 3))
                                        .collect(Collectors.joining())))
                .toList());
    recording = Recordings.read(input, r -> MemoryRecording.load(r, 999));
    Run.succeeding("analyze", input, "--out", root.resolve("out"));
    expected = Files.readAllLines(root.resolve("out/table/segments.csv")).subList(1, 19);
    expectedBeats =
        Files.readAllLines(root.resolve("out/table/beats.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[0]))
            .toArray();
    assertThat(expected).anyMatch(row -> row.contains("true")).last().asString().contains("short");
  }

  private static void assertJson(Iterable<JsonNode> segments) {
    List<String> rows = new ArrayList<>();
    DoubleStream.Builder beats = DoubleStream.builder();
    for (JsonNode segment : segments) {
      rows.add(
          Stream.of(
                  "start_s,end_s,usable,reason,channel,p_clean,heart_rate_bpm,acc_power_g2,start_time,snr_db,grade,cause,selected_by"
                      .split(",", -1))
              .map(segment::get)
              .map(
                  value ->
                      value.isNumber()
                          ? Text.number(value.asDouble(), 7)
                          : value.isNull() ? "" : value.asText())
              .collect(Collectors.joining(",")));
      segment.get("beats_s").forEach(beat -> beats.add(beat.asDouble()));
    }
    assertThat(rows).isEqualTo(expected);
    assertThat(beats.build().toArray()).containsExactly(expectedBeats);
  }

  private static void assertSegments(List<Segment> segments) {
    assertThat(segments)
        .map(
            s ->
                String.join(
                    ",",
                    Text.number(s.startSeconds(), 3),
                    Text.number(s.endSeconds(), 3),
                    String.valueOf(s.usable()),
                    s.reason(),
                    s.channel(),
                    Text.number(s.pClean(), 7),
                    Text.number(s.heartRateBpm(), 2),
                    Text.number(s.accPowerG2(), 6),
                    "",
                    Text.number(s.snrDb(), 1),
                    s.grade(),
                    s.cause(),
                    s.selectedBy()))
        .isEqualTo(expected);
    assertThat(segments.stream().flatMapToDouble(s -> Arrays.stream(s.beatSeconds())).toArray())
        .containsExactly(expectedBeats, within(1e-4));
  }

  @Test
  void theLibrary() throws IOException {
    List<Signal> signals =
        recording.channels().stream()
            .map(c -> new Signal(c.label(), c.rateHz(), c.unit()))
            .toList();
    double[][] samples =
        IntStream.range(0, 7).mapToObj(recording::samples).toArray(double[][]::new);
    List<Segment> streamed = new ArrayList<>();
    try (SignalStream stream = Analyzer.standard().open(signals, streamed::add)) {
      Random random = new Random(1);
      int[] sent = new int[7];
      while (IntStream.range(0, 7).anyMatch(c -> sent[c] < samples[c].length)) {
        int c = random.nextInt(7);
        int to =
            Math.min(
                samples[c].length, sent[c] + random.nextInt(random.nextInt(9) == 0 ? 9000 : 99));
        stream.push(signals.get(c).label(), Arrays.copyOfRange(samples[c], sent[c], to));
        sent[c] = to;
        assertThat(streamed)
            .as("7 s after each segment")
            .hasSize(Math.max(0, Arrays.stream(sent).min().orElseThrow() - 7 * 250) / 2500);
      }
    }

    assertSegments(streamed);
    assertSegments(Analyzer.standard().analyze(input).segments());
    assertSegments(Analyzer.standard().analyze(signals, samples).segments());
  }

  @Test
  void standardInputAnswersBeforeItEnds() throws Exception {
    List<String> lines = Files.readAllLines(input);
    Process process = Forked.java(Main.class.getName(), "analyze", "-").start();
    List<JsonNode> segments = new ArrayList<>();
    try (PrintWriter in = new PrintWriter(process.outputWriter(UTF_8))) {
      for (int line = 0; line < lines.size(); line++) {
        in.println(lines.get(line));
        // A few rows more than the margin, which the reader needs to trust their times.
        if (line > 2500 && line % 2500 == 7 * 250 + 12) {
          in.flush();
          segments.add(JSON.readTree(process.inputReader(UTF_8).readLine()));
        }
      }
    }
    for (String line : process.inputReader(UTF_8).lines().toList()) {
      segments.add(JSON.readTree(line));
    }

    assertThat(process.waitFor()).isZero();
    assertJson(segments);
  }

  @Test
  void theService() throws Exception {
    List<Object> channels = new ArrayList<>();
    recording
        .channels()
        .forEach(
            c ->
                channels.add(
                    Map.of(
                        "label",
                        c.label(),
                        "rate_hz",
                        c.rateHz(),
                        "unit",
                        c.unit(),
                        "samples",
                        recording.samples(channels.size()))));
    try (Served served = new Served(root, Served.ROOMY, null)) {
      JsonNode ofFile =
          served.post("/v1/recordings?name=table.csv", Files.readAllBytes(input)).json();
      JsonNode ofArrays =
          served.post("/v1/signals", JSON.writeValueAsBytes(Map.of("channels", channels))).json();
      StreamClient stream = served.stream("");
      stream.declare(recording.channels(), 0);
      stream.send(recording, 0, 174);

      assertJson(ofFile.get("segments"));
      assertJson(ofArrays.get("segments"));
      assertJson(stream.finish());
      assertThat(ofArrays.at("/summary/coverage")).isEqualTo(ofFile.at("/summary/coverage"));
      assertThat(
              Forked.example(
                  "docs/service.md",
                  root,
                  served.address().toString().replace("http", "ws") + "v1/streams"))
          .hasSize(5)
          .last()
          .isEqualTo("{\"type\":\"end\"}");
    }
  }

  @Test
  void purposeSelectAndBandMeanTheSameInEachWay() throws Exception {
    Path out = root.resolve("chosen");
    Run.succeeding(
        "analyze",
        input,
        "--out",
        out,
        "--purpose",
        "waveform",
        "--select",
        "recorded",
        "--band",
        "wide");
    List<String> channels =
        Files.readAllLines(out.resolve("table/segments.csv")).stream()
            .skip(1)
            .map(row -> row.split(",", -1)[4])
            .toList();
    assertThat(channels)
        .contains("")
        .isSubsetOf("", "ECG1", "ECG2", "ECG3")
        .anyMatch(label -> !label.isEmpty());
    List<Segment> segments =
        Analyzer.standard()
            .withPurpose("waveform")
            .withSelect("recorded")
            .withBand("wide")
            .withThreshold(0.5)
            .analyze(input)
            .segments();
    assertThat(segments).map(Segment::channel).isEqualTo(channels);
    int first =
        channels.indexOf(
            channels.stream().filter(label -> !label.isEmpty()).findFirst().orElseThrow());
    float[] samples = segments.get(first).samples();
    double[] saved =
        Recordings.read(out.resolve("table/selected.edf"), r -> MemoryRecording.load(r, 999))
            .samples(0);
    assertThat(Arrays.copyOfRange(saved, first * 2560, (first + 1) * 2560))
        .containsExactly(
            IntStream.range(0, 2560).mapToDouble(i -> samples[i]).toArray(), within(0.2));
    try (Served served = new Served(root, Served.ROOMY, null)) {
      JsonNode replied =
          served
              .post(
                  "/v1/recordings?name=table.csv&purpose=waveform&select=recorded&band=wide&selected=true",
                  Files.readAllBytes(input))
              .json()
              .get("segments");
      assertThat(replied).map(segment -> segment.get("channel").asText("")).isEqualTo(channels);
      assertThat(replied.get(first).at("/samples/99").floatValue()).isEqualTo(samples[99]);
    }
    assertThat(Run.of("analyze", input, "--out", out, "--purpose", "qt").err())
        .contains("--purpose must be rate, beats or waveform");
    assertThat(
            Run.of("analyze", input, "--out", out, "--purpose", "rate", "--model", "paper").err())
        .contains("cannot serve the purpose rate");
  }

  @Test
  void theReadmesExample() throws Exception {
    assertThat(Forked.example("README.md", root, input))
        .hasSize(20)
        .endsWith("short", "0 s: flat", "10 s: missing");
  }

  @Test
  void sigtermLetsARequestInHandFinish() throws Exception {
    Process process = Forked.java(Main.class.getName(), "serve", "--port", 0).start();
    URI address = URI.create(process.inputReader(UTF_8).readLine());
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      byte[] body = Files.readAllBytes(input);
      socket
          .getOutputStream()
          .write(
              ("POST /v1/recordings?name=table.csv HTTP/1.0\r\nHost: localhost\r\nContent-Length: "
                      + body.length
                      + "\r\n\r\n")
                  .getBytes(UTF_8));
      socket.getOutputStream().write(body, 0, 1000);
      awaitReply(address.resolve("metrics"), "leadwise_requests_in_hand 1");

      process.toHandle().destroy();

      awaitReply(address.resolve("health"), "is stopping");
      socket.getOutputStream().write(body, 1000, body.length - 1000);
      assertJson(
          JSON.readTree(
                  new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2)[1])
              .get("segments"));
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }
  }

  private static void awaitReply(URI address, String text) throws Exception {
    HttpClient http = HttpClient.newHttpClient();
    while (!http.send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofString())
        .body()
        .contains(text)) {
      Thread.sleep(20);
    }
  }
}
